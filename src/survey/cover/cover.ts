import { SAMPLE } from "../../base/tolerances.js";
import { range } from "../../base/vector.js";
import { Judge, type Pose, type Verdict } from "./judge.js";
import { everyTrim, proposedTrims, weightIn, type Crowd, type Trim } from "./trims.js";

/** Up to this many trims, all are tried. */
const FEW_TRIMS = 300;

/** From a trim of more buyers than this, single ones are not exchanged or taken back: each would change little. */
const FEW_BUYERS = 60;

const isAbove = (a: number, b: number): boolean =>
  b === -Infinity ? a > b : a - b > SAMPLE.trimWidth * Math.abs(b);

/** A clear gain, or as much with fewer buyers left out. */
const isBetter = (a: Verdict, b: Verdict): boolean =>
  isAbove(a.score, b.score) || (a.trim.length < b.trim.length && !isAbove(b.score, a.score));

/** The best of these trims, or with `first`, the first that is better. */
async function bestOf(judge: Judge, from: Verdict, trims: Iterable<Trim>, first = false): Promise<Verdict> {
  let best = from;
  for (const trim of trims) {
    if (judge.isSpent() || (first && best !== from)) break;
    const verdict = await judge.rate(trim);
    if (isBetter(verdict, best)) best = verdict;
  }
  return best;
}

/** The trim with one more buyer who binds, for as long as one fits. Each step takes the best, even if it gains nothing. */
async function peeled(crowd: Crowd, judge: Judge, from: Verdict): Promise<Verdict> {
  let best: Verdict | undefined;
  for (const i of from.binding) {
    const trim = [...from.trim, i];
    if (judge.isSpent() || weightIn(crowd, trim) > crowd.spare) continue;
    const verdict = await judge.rate(trim);
    if (verdict.trim.length > from.trim.length && verdict.score > (best?.score ?? -Infinity)) best = verdict;
  }
  return best ? peeled(crowd, judge, best) : from;
}

/** Trims that leave out one who binds, and take back as few as that needs: those first whose return costs least. */
function* exchanges(crowd: Crowd, { trim, binding }: Verdict, cheapest: Trim): Generator<Trim> {
  for (const diagonal of range(binding.length + cheapest.length)) {
    for (const [k, i] of binding.entries()) {
      if (k > diagonal || diagonal - k > cheapest.length) continue;
      const next = new Set([...trim, i]);
      for (const back of cheapest.slice(diagonal - k))
        if (weightIn(crowd, [...next]) > crowd.spare) next.delete(back);
      if (weightIn(crowd, [...next]) <= crowd.spare) yield [...next];
    }
  }
}

/** Takes back those who cost nothing, and exchanges the others for buyers who bind, until neither gains. */
async function polished(crowd: Crowd, judge: Judge, from: Verdict): Promise<Verdict> {
  if (from.trim.length > FEW_BUYERS) return from;
  const returns: { back: number; verdict: Verdict }[] = [];
  for (const back of from.trim) {
    if (judge.isSpent()) return from;
    const verdict = await judge.rate(from.trim.filter((i) => i !== back));
    if (isBetter(verdict, from)) return polished(crowd, judge, verdict);
    returns.push({ back, verdict });
  }
  const cheapest = returns.sort((a, b) => b.verdict.score - a.verdict.score).map(({ back }) => back);
  const best = await bestOf(judge, from, exchanges(crowd, from, cheapest), true);
  return best === from ? from : polished(crowd, judge, best);
}

/** The buyers whose leaving improves the optimum most: the best of all trims if they are few, else the best found. */
export async function bestTrim(crowd: Crowd, pose: Pose, isBox: boolean): Promise<Trim> {
  const all = everyTrim(crowd, FEW_TRIMS);
  if (all?.length === 1) return [];
  const judge = new Judge(crowd, pose);
  const [likeliest, ...others] = proposedTrims(crowd, isBox);
  const first = await judge.rate(likeliest);
  // Where not even one solve is quick, the closed form stands.
  if (judge.isSpent()) return first.trim;
  const proposed = await bestOf(judge, first, [...others, []]);
  const best = await polished(crowd, judge, proposed);
  if (all) return (await bestOf(judge, best, all)).trim;
  if (judge.isSpent() || best.trim.length > FEW_BUYERS) return best.trim;
  const other = await polished(crowd, judge, await peeled(crowd, judge, await judge.rate([])));
  return (isAbove(other.score, best.score) ? other : best).trim;
}
