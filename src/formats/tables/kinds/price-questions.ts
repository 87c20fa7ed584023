// Several questions about one product's price, such as Van Westendorp's four, or the least and the most one would pay.
import { largest, smallest } from "../../../base/vector.js";
import {
  isAmountWord,
  labelsOf,
  MOST,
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
  const heading = column.words
    .join(" ")
    .replace(/^(mindest|minimal)preis/, "min preis")
    .replace(/^(höchst|maximal)preis/, "max preis");
  const found = LEVELS.find(({ words }) => words.test(heading));
  if (!found) return [];
  const rest = heading.replace(found.words, " ").split(" ").filter(Boolean);
  return [{ column, level: found.level, isLimit: !!found.isLimit, rest }];
}

/** Whether two headings ask about one product. "Cheap seats" and "expensive seats" are two. */
function askAlike(lower: Question, upper: Question, count: number): boolean {
  if (lower.level === 0 || upper.level === 4) return true;
  if (lower.rest.join() !== upper.rest.join()) return false;
  return (
    (lower.isLimit && upper.isLimit) ||
    lower.rest.some(isAmountWord) ||
    (lower.rest.length === 0 && count > 2)
  );
}

const WAY_ON =
  "with --columns, choose for each product the one that is nearest to the most that a buyer would pay";

/** Four columns that overlap and yet keep their order for every buyer, whatever their language. */
function orderedFour(columns: readonly Candidate[]): Finding | undefined {
  if (columns.length !== 4 || columns[0].values.length < 5 || columns.some(({ isExclusive }) => isExclusive))
    return undefined;
  const order = [...columns].sort(
    (a, b) => shareAtMost(b.values, a.values) - shareAtMost(a.values, b.values),
  );
  const follows = ({ values }: Candidate, k: number): boolean =>
    shareAtMost(order[k].values, values) === 1 && largest(order[k].values) > smallest(values);
  if (!order.slice(1).every(follows)) return undefined;
  // The outer two are the inner two with one more word, which stands for "too".
  const added = (outer: Candidate, inner: Candidate): string =>
    inner.words.every((word) => outer.words.includes(word))
      ? outer.words.filter((word) => !inner.words.includes(word)).join()
      : "";
  const word = added(order[3], order[2]);
  return {
    seems: `${labelsOf(order)} rise for every buyer, as four questions about one product's price do`,
    wayOn: `${WAY_ON}, or set --exclusive if they are versions of it`,
    isWeak: word === "" || !order[0].words.includes(word),
  };
}

export const priceQuestions: Kind = (columns) => {
  const questions = columns.filter(({ isExclusive }) => !isExclusive).flatMap(questionIn);
  const rises = (lower: Question, upper: Question): boolean =>
    lower.level < upper.level &&
    askAlike(lower, upper, questions.length) &&
    shareAtMost(lower.column.values, upper.column.values) >= MOST;
  if (!questions.some((lower) => questions.some((upper) => rises(lower, upper)))) return orderedFour(columns);
  const labels = labelsOf(questions.map(({ column }) => column));
  return { seems: `${labels} seem to be several price questions about one product`, wayOn: WAY_ON };
};
