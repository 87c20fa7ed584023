import { InputError } from "../../base/errors.js";
import { TABLE } from "../../base/tolerances.js";
import { largest, range, smallest, sum, type Vector } from "../../base/vector.js";

/** Why a column may not hold values. A `strong` doubt refuses the table, and another gets a note. */
interface Doubt {
  readonly why: string;
  readonly strong: boolean;
}

interface Profile {
  readonly values: Vector;
  readonly least: number;
  readonly most: number;
  readonly mean: number;
  readonly whole: boolean;
}

/** Patterns that hold in this many rows hold in the rest. */
const SAMPLE_ROWS = 1000;
/** In fewer rows, any pattern may be chance. */
const TELLING_ROWS = 5;
/** The search for sums takes the cube of the number of columns. */
const MOST_SUMMED = 40;

const share = (values: Vector, test: (x: number) => boolean): number =>
  values.filter(test).length / values.length;

function profileOf(values: Vector): Profile {
  const [least, most] = [smallest(values), largest(values)];
  return { values, least, most, mean: sum(values) / values.length, whole: values.every(Number.isInteger) };
}

/** Whether column `j` is the sum or the mean of adjacent other columns, to within a cent of rounding. */
function derived(j: number, columns: readonly Profile[], labels: readonly string[]): Doubt | undefined {
  const { values, whole, most, least } = columns[j];
  if (values.length < 3 || least === most || columns.length > MOST_SUMMED) return undefined;
  const others = range(columns.length).filter((k) => k !== j && columns[k].most > 0);
  for (let from = 0; from < others.length; from++) {
    for (let to = from + 2; to <= others.length; to++) {
      const parts = others.slice(from, to);
      const slack = Math.min(0.011, TABLE.sum * (most - least));
      const is = (divisor: number): boolean =>
        values.every((x, i) => Math.abs(x - sum(parts.map((k) => columns[k].values[i])) / divisor) <= slack);
      const names = (): string => parts.map((k) => labels[k]).join(", ");
      const strong = !whole || values.length >= TELLING_ROWS;
      if (is(1)) return { why: `is the sum of ${names()}`, strong };
      // Columns that are all alike are each the mean of the others.
      const differs = values.some((x, i) => x !== columns[parts[0]].values[i]);
      if (differs && is(parts.length)) return { why: `is the mean of ${names()}`, strong: strong && !whole };
    }
  }
  return undefined;
}

/** Money tends to be round, or to end in 9. */
const isUneven = ({ values }: Profile): boolean => share(values, (x) => x % 5 === 0 || x % 10 === 9) < 0.7;

const isDistinct = ({ values }: Profile): boolean => new Set(values).size === values.length;

/** The size of the cheapest of some columns. */
const cheapest = (others: readonly Profile[]): number =>
  smallest(others.filter(({ most }) => most > 0).map(({ mean }) => mean));

/** Whole numbers that count up, or that are large and close together. */
function identifying(column: Profile, others: readonly Profile[]): Doubt | undefined {
  const { values, least, most } = column;
  const [rows, typical] = [values.length, cheapest(others)];
  const isLong = rows >= TELLING_ROWS;
  if (least === most)
    return isLong && most > 0 ? { why: `is ${most} in every row`, strong: false } : undefined;
  const rising = isLong && values.every((x, i) => i === 0 || x > values[i - 1]);
  if (most - least === rows - 1 && (rising || rows >= 10) && isDistinct(column)) {
    const strong = most > 20 || (rows >= 10 && others.some(({ whole }) => !whole));
    return { why: `counts from ${least} to ${most}, as an ID does`, strong };
  }
  const isLarge = rows > 2 && least >= 100 && least > 10 * typical;
  if (!isLarge || !isUneven(column) || !(rising || most < 1.2 * least || least > 1000 * typical))
    return undefined;
  return {
    why: `runs from ${least} to ${most}, as an ID, a year or a code does`,
    strong: isLong || least > 100 * typical,
  };
}

/** Whole numbers in the range of something else. That is strong only beside two columns that look like money. */
function measuring(column: Profile, others: readonly Profile[]): Doubt | undefined {
  const { values, least, most, mean } = column;
  if (values.length < TELLING_ROWS) return undefined;
  const like = (what: string, strong: boolean): Doubt => ({
    why: `has only whole numbers from ${least} to ${most}, as ${what} does`,
    strong,
  });
  const fractional = others.filter(({ whole }) => !whole);
  const towersOver = (test: (other: Profile) => boolean): boolean =>
    others.filter(test).length > 1 && fractional.some(test);
  // The chance that money would be whole in every row, going by the two columns in which it is least often.
  const wholeShares = others.map((other) => share(other.values, Number.isInteger)).sort((a, b) => a - b);
  const chance = (wholeShares.at(1) ?? 1) ** values.length;
  const uneven = isUneven(column);
  if (uneven && least >= 16 && most < 100 && (fractional.length > 0 || least > 2 * cheapest(others))) {
    return like("an age", towersOver((other) => other.most < least) || chance < TABLE.chance);
  }
  if (mean > 10 * cheapest(others)) {
    return like("a count or a duration", uneven && towersOver((other) => mean > 10 * other.mean));
  }
  if (most <= 10 && (fractional.length > 0 || (most <= 7 && others.some((other) => other.most > 10)))) {
    return like("a rating or a code", !isDistinct(column) && chance < (most <= 5 ? 0.02 : TABLE.chance));
  }
  return uneven && wholeShares[0] ** values.length < TABLE.chance ? like("a count", false) : undefined;
}

function shares({ values, least, most }: Profile, others: readonly Profile[]): Doubt | undefined {
  if (values.length < 3 || least === 0 || Math.abs(sum(values) - 1) > TABLE.sum) return undefined;
  return { why: "adds up to 1, as weights do", strong: others.every((other) => other.mean > 2 * most) };
}

/** Whether a column is at least each of the others and half their sum, and at most that sum, in every row. */
export function liesAsBundle(values: Vector, others: readonly Vector[]): boolean {
  const isBetween = (x: number, i: number): boolean => {
    const parts = others.map((other) => other[i]);
    return largest(parts) <= x && x <= sum(parts) && 2 * x >= sum(parts);
  };
  const differs = (other: Vector): boolean => other.some((x, i) => x !== values[i]);
  return (
    values.length >= TELLING_ROWS && others.length > 1 && values.every(isBetween) && others.every(differs)
  );
}

function bundling({ values }: Profile, others: readonly Profile[]): Doubt | undefined {
  const why =
    "lies between the largest of the others and their sum, as a bundle does, which needs --exclusive";
  const columns = others.map((other) => other.values);
  return liesAsBundle(values, columns) ? { why, strong: false } : undefined;
}

export function refuseColumn(label: string, why: string): never {
  throw new InputError(
    `the column ${label.replace(/^column /, "")} may not be an item: it ${why}; name the items with --columns, ` +
      "or give a column that counts buyers as --weights",
  );
}

/** Refuses or notes the columns whose numbers do not look like values, whatever their headings say. */
export function checkDoubts(
  buyers: readonly Vector[],
  labels: readonly string[],
  { isMoney, isExclusive }: Record<"isMoney" | "isExclusive", readonly boolean[]>,
  notes: string[],
): void {
  const sample = buyers.slice(0, SAMPLE_ROWS);
  if (labels.length < 2 || labels.length > SAMPLE_ROWS) return;
  const columns = labels.map((_, j) => profileOf(sample.map((values) => values[j])));
  columns.forEach((column, j) => {
    const others = columns.filter((_, k) => k !== j);
    const odd = (): Doubt | undefined =>
      (column.whole ? (identifying(column, others) ?? measuring(column, others)) : shares(column, others)) ??
      (isMoney.includes(true) ? { why: "has no currency, unlike other columns", strong: false } : undefined);
    // An item of an exclusive group may well be a bundle of the others.
    const doubt =
      (isExclusive[j] ? undefined : derived(j, columns, labels)) ??
      (isMoney[j] ? undefined : odd()) ??
      (isExclusive[j] ? undefined : bundling(column, others));
    if (doubt?.strong) refuseColumn(labels[j], doubt.why);
    if (doubt) notes.push(`Kept ${labels[j]} as an item, though it ${doubt.why}. --columns decides.`);
  });
}
