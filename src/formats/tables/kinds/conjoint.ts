// The utilities of a conjoint study. They are no money until they are divided by the price's coefficient.
import { largest, range, sum } from "../../../base/vector.js";
import { anyOf } from "../headings.js";
import { MOST, PRICE, shareAtMost, type Candidate, type Kind } from "./kind.js";

const UTILITY = anyOf(`util(s|ity|ities|ité|ités|idad|idades|ità|idade)?; beta; coef(ficient)?;
  intercept; asc; nutzen(werte?)?; полезность; .*効用.*; .*效用.*`);

/** Nothing else has these. RLH is the fit of a buyer's utilities to his choices. */
const OWN_WORDS = /^rlh$|part.?worth|teilnutzen/i;

const MOST_LEVELS = 12;
/** Utilities are often printed with two decimals, so their sum may miss 0 by this much. */
const ROUNDING = 0.025;

const hasNegatives = ({ values }: Candidate): boolean => values.some((x) => x < 0);

/** The levels of one attribute stand side by side, and are centred so that they add up to 0 for each buyer. */
function centredLevels(columns: readonly Candidate[]): readonly Candidate[] | undefined {
  const rows = range(columns[0].values.length);
  for (const from of range(columns.length)) {
    for (let to = from + 2; to <= Math.min(columns.length, from + MOST_LEVELS); to++) {
      const levels = columns.slice(from, to);
      const cancels = (i: number): boolean => {
        const row = levels.map(({ values }) => values[i]);
        return Math.abs(sum(row)) <= ROUNDING * Math.max(1, largest(row));
      };
      if (rows.length > 2 && rows.every(cancels) && levels.some(hasNegatives)) return levels;
    }
  }
  return undefined;
}

function signOf(columns: readonly Candidate[]): string | undefined {
  const levels = centredLevels(columns);
  if (levels) return `${levels[0].label} to ${levels[levels.length - 1].label} add up to 0 for each buyer`;
  const price = columns.find(
    (column) =>
      column.words.some((word) => PRICE.test(word) || /^(costs?|kosten|coût|coste?o?)$/.test(word)) &&
      shareAtMost(
        column.values.map(() => 0),
        column.values,
      ) <=
        1 - MOST,
  );
  if (price && hasNegatives(price)) return `${price.label} is negative, as a price's coefficient is`;
  const named = columns.find(({ words }) => words.some((word) => UTILITY.test(word)));
  return named && `${named.label} is headed like one of its figures, and some numbers are negative`;
}

export const conjoint: Kind = (columns) => {
  const own = columns.find(({ name }) => OWN_WORDS.test(name));
  const sign = (columns.some(hasNegatives) && signOf(columns)) || (own && `it has a column ${own.label}`);
  if (!sign) return undefined;
  return {
    seems: `the numbers seem to be utilities from a conjoint study, which are not money: ${sign}`,
    wayOn:
      "give each item's utility, less that of going without it, divided by the size of the price's coefficient",
  };
};
