/** A number as a spreadsheet shows it, before the file's decimal mark is known. */
export interface Figure {
  /** Its value if the decimal mark is a point, or NaN if it cannot be read that way. */
  readonly point: number;
  readonly comma: number;
  readonly currency?: string;
  readonly percent?: boolean;
}

/** Keeps the patterns below from backtracking through a long text. */
const LONGEST = 400;

const CODES =
  "USD EUR GBP JPY CNY CHF CAD AUD NZD INR BRL MXN SEK NOK DKK PLN CZK HUF RUB KRW ZAR SGD HKD TRY";
const CURRENCY = String.raw`[A-Z]{0,3}\p{Sc}|${CODES.replaceAll(" ", "|")}|(?:kr|Fr|Rs|руб)\.?|zł|Kč|Ft|円|元|원`;
const DRESSED = new RegExp(
  String.raw`^([+-]?) ?(${CURRENCY})? ?([+-]?)([\d.,](?:[\d.,' ]*[\d.,])?)(?:[eE]([+-]?\d{1,4}))?(-?) ?(${CURRENCY}|%)?$`,
  "u",
);
/** Accounting formats show 0 as a dash beside the currency, and keep the currency outside a negative's brackets. */
const NOUGHT = new RegExp(`^(?:(${CURRENCY}) *[-—]|[-—] *(${CURRENCY}))$`, "u");
const OUTSIDE = new RegExp(String.raw`^(${CURRENCY})? ?\( ?([\d.,' ]*\d) ?\) ?(${CURRENCY})?$`, "u");
// Groups of two digits are India's lakhs and crores.
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(\2\d{3})*)(,\d*)?$/;

/** Whether a cell shows a formula in place of its value. */
export const isFormula = (cell: string): boolean => /^=[\p{L}\d($'+-]/u.test(cell);

/** A spreadsheet's error, in any language: `#N/A`, `#¡VALOR!`, `#ЗНАЧ!`, `Err:502`. */
const ERROR = /^(#[A-Z/0_]+|#[¡¿]?[\p{L}/0.]+[!?]|#\p{L}\/\p{L}|(err|fehler) ?:\d{3})$/iu;

/** Whether a cell gives no value: it is blank, or holds a usual mark for that, an error or a bare formula. */
export function isMissing(cell: string): boolean {
  const text = cell.trim();
  return (
    /^(|n\/?a|<na>|nan|null|none|k\. ?a\.|n\. ?[acd]\.|[-+]?inf(inity)?|[-–—.?])$/i.test(text) ||
    ERROR.test(text) ||
    isFormula(text)
  );
}

/** The number in a cell, with its sign, grouping and currency taken apart. Undefined if it holds none. */
export function readFigure(cell: string): Figure | undefined {
  if (cell.length > LONGEST) return undefined;
  if (/^\d+$/.test(cell)) return { point: Number(cell), comma: Number(cell) };
  if (/^\d+\.(\d\d?|\d{4,})$/.test(cell)) return { point: Number(cell), comma: NaN };
  if (!/[\p{Nd}\-−–—－]/u.test(cell)) return undefined;
  // NFKC evens out full-width digits and no-break spaces, but would also turn 10² into 102.
  if (/\p{No}/u.test(cell)) return undefined;
  const text = cell
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[−–]/g, "-")
    .replaceAll("’", "'")
    .replace(/\s+/g, " ")
    .trim()
    .replace(OUTSIDE, "($1$2$3)")
    // 12,- is a round price in German, and no negative.
    .replace(/(?<=\d)[.,]--?(?!\d)/, "");
  const nought = NOUGHT.exec(text);
  if (nought) return { point: 0, comma: 0, currency: nought.at(1) ?? nought[2] };
  const bracketed = text.startsWith("(") && text.endsWith(")");
  const match = DRESSED.exec(bracketed ? text.slice(1, -1) : text);
  if (!match) return undefined;
  const [before, after, digits] = [match.at(2), match.at(7), match[4]];
  const sign = (bracketed ? "-" : "") + match[1] + match[3] + match[6];
  if (sign.length > 1 || (before && after) || !/\d/.test(digits)) return undefined;
  const percent = after === "%";
  // Moving the exponent keeps 7% at exactly 0.07.
  const value = (plain: string): number =>
    Number(`${sign}${plain}e${Number(match.at(5) ?? 0) - (percent ? 2 : 0)}`) + 0;
  const point = WITH_POINT.test(digits) ? value(digits.replace(/[,' ]/g, "")) : NaN;
  const comma = WITH_COMMA.test(digits) ? value(digits.replace(/[.' ]/g, "").replace(",", ".")) : NaN;
  if (Number.isNaN(point) && Number.isNaN(comma)) return undefined;
  return { point, comma, percent, currency: percent ? undefined : (before ?? after) };
}

/** Catches `12 euros` and `$5k`, which are values gone wrong, but not dates and times. */
export function isAmount(cell: string): boolean {
  return isFigure(cell) || /^\p{Sc}? ?\d+([.,]\d+)? ?[\p{L}\p{Sc}]+\.?$/u.test(cell.trim());
}

export function isFigure(cell: string | undefined): boolean {
  return cell !== undefined && readFigure(cell) !== undefined;
}
