import { testPairings } from "./pairings.js";

// Each kind of set and each relation occurs here. `npm run test:pairings` has the other pairings.
testPairings(1, 14);
