// Several questions about one product's price, such as Van Westendorp's four, or the least and the most one would pay.
import { largest, smallest, type Vector } from "../../../base/vector.js";
import {
  isAmountWord,
  labelsOf,
  MOST,
  PRICE,
  shareAtMost,
  type Candidate,
  type Finding,
  type Kind,
} from "./kind.js";

/** Finds any of some words in a heading. Chinese, Japanese and Korean have no spaces to tell where one ends. */
const among = (words: string): RegExp =>
  new RegExp(`(?<![a-zà-ÿа-я])(?:${words.replace(/\s*;\s*/g, "|")})(?![a-zà-ÿа-я])`, "u");

const CHEAP = `cheap; inexpensive; bargain; good (?:value|deal); billig; günstig; preiswert; schnäppchen; bon marché;
  bonne affaire; pas cher; barat[oa]; ganga; econ[oó]mic[oa]; affare; goedkoop; koopje; tanio?; д[её]шево; 安い?; 便宜; 싸다; 저렴`;
const DEAR = `expensive; costly; dear; teuer; ch[eè]re?; car[oa]; costos[oa]; duur; dyrt?; drogo; дорого; 高い?; 贵; 비싸다`;
const LOW = `low; niedrig; bas; bajo; basso`;
const HIGH = `high; hoch; élevé; alto`;
const TOO = `(?:too|so|zu|trop|demasiado|tan|troppo|muito|te(?= duur| goedkoop)|för|za|слишком|太|너무) ?`;

/** Each level of price, from 0 for "too cheap" to 4 for "too expensive". The first that fits a heading counts. */
const LEVELS = [
  { words: among(`${TOO}(?:${CHEAP}; ${LOW}); 安すぎ; 安過ぎ`), level: 0 },
  { words: among(`${TOO}(?:${DEAR}; ${HIGH}); 高すぎ; 高過ぎ; prohibitive`), level: 4 },
  { words: among(`min(?:imum|imal|imo)?; mínimo; lowest; least; mindestens; 最低`), level: 1, isLimit: true },
  { words: among(`max(?:imum|imal|imo)?; máximo; highest; most; höchstens; 最高`), level: 3, isLimit: true },
  { words: among(`${CHEAP}; ${LOW}; lower`), level: 1 },
  { words: among(`${DEAR}; ${HIGH}; upper`), level: 3 },
  {
    words: among(
      `fair(?:er)?; ideal; acceptable; reasonable; expected; angemessen(?:er)?; idéal; juste; justo`,
    ),
    level: 2,
  },
];

interface Question {
  readonly column: Candidate;
  readonly level: number;
  readonly isLimit: boolean;
  /** The heading's other words. */
  readonly rest: readonly string[];
}

function questionIn(column: Candidate): Question[] {
  // German joins the limit and the price into one word.
  const heading = column.words
    .join(" ")
    .replace(/(mindest|minimal)preis|preisuntergrenze|lower (bound|limit)/, "min price")
    .replace(/(höchst|maximal)preis|preisobergrenze|upper (bound|limit)/, "max price");
  const found = LEVELS.find(({ words }) => words.test(heading));
  if (!found) return [];
  const rest = heading.replace(found.words, " ").split(" ").filter(Boolean);
  return [{ column, level: found.level, isLimit: !!found.isLimit, rest }];
}

/** Whether two headings may ask about one product. "Cheap seats" and "expensive seats" are two. */
function mayAskAlike(lower: Question, upper: Question): boolean {
  return lower.rest.join() === upper.rest.join() && lower.rest.every(isAmountWord);
}

/** Whether they surely do: one says "too", they are the two limits of one thing, or each is a whole question. */
function askAlike(lower: Question, upper: Question): boolean {
  if (lower.level === 0 || upper.level === 4) return true;
  if (lower.isLimit && upper.isLimit) return lower.rest.join() === upper.rest.join();
  const asks = ({ rest }: Question): boolean => rest.length > 4 && rest.some((word) => PRICE.test(word));
  return (
    asks(lower) && asks(upper) && lower.rest.join() !== upper.rest.join() && !lower.isLimit && !upper.isLimit
  );
}

const WAY_ON =
  "use --columns to choose, for each product, the answer that is nearest to the most that a buyer would pay";

const METHOD = /^(vw|psm)(?![a-z])|westendorp/i;

/** Four columns that keep their order from buyer to buyer, whatever their language. */
function orderedFour(columns: readonly Candidate[]): Finding | undefined {
  if (columns.length !== 4 || columns[0].values.length < 5 || columns.some(({ isExclusive }) => isExclusive))
    return undefined;
  const order = [...columns].sort(
    (a, b) => shareAtMost(b.values, a.values) - shareAtMost(a.values, b.values),
  );
  const steps = order.slice(1).map(({ values }, k) => [order[k].values, values] as const);
  // The outer two are the inner two with one more word, which stands for "too".
  const added = (outer: Candidate, inner: Candidate): string =>
    inner.words.every((word) => outer.words.includes(word))
      ? outer.words.filter((word) => !inner.words.includes(word)).join()
      : "";
  const word = added(order[3], order[2]);
  const isHeaded =
    (order[0].words.includes(word) && !order[1].words.includes(word)) ||
    order.every(({ name }) => METHOD.test(name));
  // Items of very different worth keep their order too, but their values do not overlap.
  const follows = ([lower, upper]: readonly [Vector, Vector]): boolean =>
    isHeaded
      ? shareAtMost(lower, upper) >= MOST
      : shareAtMost(lower, upper) === 1 && largest(lower) >= smallest(upper);
  if (!steps.every(follows)) return undefined;
  return {
    seems: `${labelsOf(order)} rise from one to the next, as four questions about one product's price do`,
    wayOn: `${WAY_ON}, or set --exclusive if they are versions of it`,
    isWeak: !isHeaded,
  };
}

export const priceQuestions: Kind = (columns) => {
  const questions = columns.filter(({ isExclusive }) => !isExclusive).flatMap(questionIn);
  const somePair = (test: (lower: Question, upper: Question) => boolean): boolean =>
    questions.some((lower) =>
      questions.some(
        (upper) =>
          lower.level < upper.level &&
          test(lower, upper) &&
          shareAtMost(lower.column.values, upper.column.values) >= MOST,
      ),
    );
  const isSure = somePair(askAlike);
  if (!isSure && !somePair(mayAskAlike)) return orderedFour(columns);
  return {
    seems: `${labelsOf(questions.map(({ column }) => column))} seem to be several price questions about one product`,
    wayOn: WAY_ON,
    isWeak: !isSure && questions.length < 3,
  };
};
