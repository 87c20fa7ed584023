import type { Clock } from "../../base/clock.js";
import { normal, type Random, seededRandom } from "../../base/random.js";
import type { Vector } from "../../base/vector.js";
import type { Buyers } from "../../model/options.js";
import { alikeAmong } from "../buyers.js";
import { effectiveCount } from "../people.js";
import { drawnBy } from "./draws.js";
import { placed, type Segment, segmentsOf } from "./segments.js";
import { inStepsOf } from "./steps.js";

/** The draws of the segments that are averaged, and the most answers and numbers that one of them is fitted to. */
const MODEL = { draws: 16, answers: 400, numbers: 4_000 };

/** With `n` answers the blur is `BLUR / n^(1/5)` of a segment's spread, which is the usual rate for a kernel's width. */
const BLUR = 1.9;

/** An answer that so many people gave exactly is a type of buyer, and is not blurred. */
const TYPE = 3;

/**
 * A buyer like this one. His levels move towards his segment's mean and gain its noise, by so much that its spread stays
 * as it is (Liu and West's kernel). A level is a value's cube root, which is near normal for most skewed answers.
 */
function blurred(random: Random, segments: readonly Segment[], values: Vector, blur: number): Vector {
  const { levels, factor, segment } = placed(random, segments, values.map(Math.cbrt));
  const [kept, common] = [Math.sqrt(1 - blur ** 2), normal(random)];
  return segment.tastes.map(({ zero, mean, loading, spread }, j) => {
    if (random() < blur ** 2 ? random() < zero : levels[j] === 0) return 0;
    const own = levels[j] > 0 ? levels[j] - mean : loading * factor + spread * normal(random);
    return Math.max(0, mean + kept * own + blur * (loading * common + spread * normal(random))) ** 3;
  });
}

/** A seeded source of made-up buyers from the market that these were drawn from: a smoothed bootstrap within segments. */
export async function lookalikesOf(buyers: Buyers, clock: Clock): Promise<(count: number) => Vector[]> {
  const [random, all, size] = [seededRandom(1), alikeAmong(buyers), effectiveCount(buyers)];
  const weights = all.map(({ weight }) => weight);
  const drawn = (count: number) => drawnBy(random, weights, count).map((i) => all[i]);
  const fitted = Math.ceil(Math.min(size, MODEL.answers, MODEL.numbers / all[0].values.length));
  const answers = () => drawn(fitted).map(({ values }) => values);
  const [written, blur] = [inStepsOf(answers()), Math.min(1, BLUR / size ** 0.2)];
  const models: Segment[][] = [];
  while (models.length < MODEL.draws) {
    await clock.tick();
    const levels = answers().map((values) => values.map(Math.cbrt));
    models.push(segmentsOf(random, levels));
  }
  return (count) =>
    drawn(count).map(({ values, people }, k) => {
      if (people >= TYPE) return values;
      return blurred(random, models[k % models.length], values, blur).map((x, j) => written(x, values[j]));
    });
}
