// Puts each extreme number in every place of the saved results' certificates: `npm run forge`. The tests try a place of each kind.
import { acceptedWith, EXTREMES, placesIn, SAVED } from "../test/check/extreme-numbers.js";

let [tried, accepted] = [0, 0];
for (const [name, saved] of SAVED) {
  for (const place of placesIn(saved)) {
    const faults = EXTREMES.flatMap((x) => acceptedWith(saved, place, x));
    for (const fault of faults) console.log(`${name}: ${fault}`);
    tried += EXTREMES.length;
    accepted += faults.length;
  }
}
console.log(`${tried} forgeries of ${SAVED.length} results were tried, and ${accepted} false claims passed.`);
process.exitCode = accepted > 0 ? 1 : 0;
