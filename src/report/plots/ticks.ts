import { largest, range, type Vector } from "../../base/vector.js";
import { type Axis, shareAlong } from "./axis.js";
import { RAISED } from "./lettering.js";

export interface Tick {
  /** Its place along the axis, from 0 to 1. */
  readonly share: number;
  readonly text: string;
}

/** Numbers with more digits than this, or with more zeros after the point, get a suffix or an exponent. */
const [MOST_DIGITS, MOST_ZEROS] = [4, 3];
const SUFFIXES = ["", "K", "M", "B", "T"];

const powerOf = (x: number): number => Number(x.toExponential().split("e")[1]);

const needsExponent = (power: number): boolean => power < -MOST_ZEROS || power >= 3 * SUFFIXES.length;

/** The numbers of one axis, all in one notation and with equally many decimals. */
function tickTexts(values: Vector, hasExponent?: boolean): string[] {
  const power = powerOf(largest(values.map(Math.abs)));
  const thousands = power < MOST_DIGITS ? 0 : Math.floor(power / 3);
  const isFar = hasExponent ?? needsExponent(power);
  const [unit, suffix] = isFar
    ? [10 ** power, `×10${RAISED}${power}`]
    : [1000 ** thousands, SUFFIXES[thousands]];
  const scaled = values.map((x) => Number((x / unit).toPrecision(12)));
  const decimals = range(16).find((d) => scaled.every((x) => Number(x.toFixed(d)) === x));
  return scaled.map((x) => (x === 0 ? "0" : (x.toFixed(decimals) + suffix).replaceAll("-", "−")));
}

/** On an uneven axis the numbers differ in size, so each has its own digits. */
function unevenTexts(values: Vector): string[] {
  const hasExponent = values.map(powerOf).some(needsExponent);
  return values.map((x) => tickTexts([x], hasExponent)[0].replace(/^1×/, ""));
}

/** Round numbers in equal steps, from the finest step to one as long as the axis. */
function evenLists({ domain: [from, to], counts }: Axis): number[][] {
  const power = Math.floor(Math.log10(to - from));
  return [power - 1, power]
    .filter((exponent) => !counts || exponent >= 0)
    .flatMap((exponent) =>
      [1, 2, 5].map((digit) => {
        const first = Math.floor(from / (digit * 10 ** exponent));
        return range(102).map((k) => Number(`${digit * (first + k)}e${exponent}`));
      }),
    );
}

/** One, two and five times the powers of ten, and then the powers alone. */
function logLists(from: number, to: number): number[][] {
  const first = Math.floor(Math.log10(from));
  const powers = range(Math.ceil(Math.log10(to)) - first + 1).map((k) => first + k);
  return [[1, 2, 5], [1]].map((digits) => powers.flatMap((k) => digits.map((d) => Number(`${d}e${k}`))));
}

/** A square-root axis has 0, and round numbers from ever further up, since the small ones lie close together. */
function rootLists(to: number): number[][] {
  const [round] = logLists(to / 1000, to);
  return round.map((_, k) => [0, ...round.slice(k)]);
}

/** The lists of ticks that an axis could have, from the fullest to the sparest. */
function listsFor(axis: Axis): Tick[][] {
  const { names, domain, type } = axis;
  const place = (values: Vector, texts: readonly string[]) =>
    values.map((x, k) => ({ share: shareAlong(axis, x), text: texts[k] }));
  if (names) return [place(range(names.length), names)];
  const isUneven = type !== undefined && type !== "linear" && domain[1] > 10 * domain[0];
  const lists = (!isUneven ? evenLists(axis) : type === "log" ? logLists(...domain) : rootLists(domain[1]))
    .map((values) => values.filter((x) => x >= domain[0] && x <= domain[1]))
    .filter(({ length }, k) => length > (k > 0 ? 1 : 0));
  return lists.map((values) => place(values, isUneven ? unevenTexts(values) : tickTexts(values)));
}

/** The most ticks that an axis of `length` pixels holds, where a text takes `sizeOf` it along the axis. */
export function ticksFor(axis: Axis, length: number, sizeOf: (text: string) => number): Tick[] {
  const fits = (ticks: readonly Tick[]) =>
    ticks.slice(1).every(({ share, text }, k) => {
      const needed = (sizeOf(text) + sizeOf(ticks[k].text)) / 2;
      return Math.round((share - ticks[k].share) * length) >= needed;
    });
  const lists = listsFor(axis);
  const sparest = lists.at(-1) ?? [];
  let ticks = lists.find(fits) ?? sparest;
  for (let stride = 2; !fits(ticks); stride++) ticks = sparest.filter((_, k) => k % stride === 0);
  return ticks;
}
