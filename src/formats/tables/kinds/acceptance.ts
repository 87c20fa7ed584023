// Answers to "would you buy at this price?", as in Gabor and Granger's method. They are no amounts of money.
import { largest, sum, type Vector } from "../../../base/vector.js";
import { anyOf } from "../headings.js";
import { labelsOf, PRICE, type Candidate, type Finding, type Kind } from "./kind.js";

const AMOUNT = String.raw`\d+(?:[.,]\d+)?`;
const UNIT = String.raw`\p{Sc}|eur|usd|gbp|chf|dollar|pound|franc|peso|kr\b|zł|руб|円|元|원`;
const PRICED = new RegExp(`(?:${UNIT}) ?(${AMOUNT})|(${AMOUNT})(?:[.,]-)?[ _]?(?:${UNIT})`, "iu");
const LAST_AMOUNT = new RegExp(String.raw`(${AMOUNT})\D*$`);

const OFFER = anyOf(`bid; offer(ed)?; gebot; angebot; offre; oferta`);
const ANSWER =
  anyOf(`buys?; bought; purchased?; accept(ed|s)?; answer; response; choice; yes; kauf(en|t)?; gekauft; antwort; akzeptiert;
  achat; ach[eè]te(r|rait)?; réponse; accepte; compra(r|ría)?; acepta; respuesta; 購入; 购买; 구매`);

/** The highest point of a scale of answers. */
const TOP = 7;

const answered = (values: Vector): Vector => values.filter((x) => !Number.isNaN(x));
const meanOf = (values: Vector): number => sum(answered(values)) / answered(values).length;

function isScale({ values }: Candidate, top: number): boolean {
  const answers = answered(values);
  return answers.length > 0 && answers.every((x) => Number.isInteger(x) && x >= 0 && x <= top);
}

function priceIn({ name }: Candidate): number {
  const match = PRICED.exec(name) ?? LAST_AMOUNT.exec(name);
  return Number((match?.at(1) ?? match?.at(2))?.replace(",", "."));
}

/** Whether columns whose headings differ only in a number hold answers at rising prices. */
function isLadder(columns: readonly Candidate[]): boolean {
  const prices = columns.map(priceIn);
  if (new Set(prices).size < Math.max(2, columns.length)) return false;
  const [first, last] = [columns[0], columns[columns.length - 1]];
  const isYesOrNo = columns.every((column) => isScale(column, 1));
  // Numbers from 1 up count the items, whatever stands beside them.
  const areCounted = largest(prices) <= columns.length;
  if (columns.every(({ name }) => PRICED.test(name)) && (isYesOrNo || !areCounted))
    return columns.every((column) => isScale(column, 2)) || meanOf(first.values) > meanOf(last.values);
  const falls = first.values.filter((_, i) =>
    columns.slice(1).every(({ values }, k) => !(values[i] > columns[k].values[i])),
  );
  const buyers = first.values.length;
  const words = first.words.map((word) => word.replace(/\d/g, "")).filter(Boolean);
  const isAsked = !areCounted && words.every((word) => PRICE.test(word) || ANSWER.test(word));
  const isTelling = isAsked ? buyers > 2 : columns.length > 2 && buyers > 3;
  return isYesOrNo && isTelling && falls.length >= 0.8 * buyers;
}

/** A column for each price. */
function acrossColumns(columns: readonly Candidate[]): Candidate[] | undefined {
  const groups = new Map<string, Candidate[]>();
  for (const column of columns.filter((other) => /\d/.test(other.name) && isScale(other, TOP))) {
    const pattern = column.name.replace(/\d+([.,]\d+)?/g, "0");
    groups.set(pattern, [...(groups.get(pattern) ?? []), column]);
  }
  return [...groups.values()].find((group) => isLadder(group.sort((a, b) => priceIn(a) - priceIn(b))));
}

/** A column of the prices that were offered, and one of the answers. Unlike a bid, a higher price gets fewer yeses. */
function downRows(columns: readonly Candidate[]): Candidate[] | undefined {
  const answers = columns.find(
    (column) => column.words.some((word) => ANSWER.test(word)) && isScale(column, 1),
  );
  const offers = columns.find(
    (column) => column !== answers && column.words.some((word) => PRICE.test(word) || OFFER.test(word)),
  );
  if (!answers || !offers) return undefined;
  const [no, yes] = [0, 1].map((answer) =>
    meanOf(offers.values.filter((_, i) => answers.values[i] === answer)),
  );
  return yes < no ? [offers, answers] : undefined;
}

/** The columns that hold prices and the answers to them, if any do. */
export const acceptanceColumns = (columns: readonly Candidate[]): Candidate[] | undefined =>
  acrossColumns(columns) ?? downRows(columns);

export const onAcceptance = (columns: readonly Candidate[]): Finding => ({
  seems: `${labelsOf(columns)} seem to tell whether a buyer would buy one product at listed prices`,
  wayOn: "give each product one column, with the highest price that the buyer accepts, or 0 for none",
});

export const acceptance: Kind = (columns) => {
  const found = acceptanceColumns(columns);
  return found && onAcceptance(found);
};
