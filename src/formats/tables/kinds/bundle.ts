// A column with the value of a bundle of other columns. As one more item, the bundle would be sold on top of its parts.
import { sum } from "../../../base/vector.js";
import { liesAsBundle } from "../doubts.js";
import { anyOf, roleOf } from "../headings.js";
import { isAmountWord, labelsOf, MOST, shareAtMost, type Candidate, type Kind } from "./kind.js";

const BUNDLE =
  anyOf(`bundled?; both; together; combo; combined; combination; (.+)?bündel; beide[sn]?; zusammen; kombi(nation|paket)?;
  (gesamt|komplett)paket; (paket|bündel|gesamt)preis; deux; combinée?; groupée?; amb[oa]s; junt[oa]s; combinad[oa];
  entramb[ie]; insieme; samen; allebei; razem; оба; вместе; комплект; 両方.*; .*セット.*; .*套餐.*; .*组合.*; .*세트.*`);

/** These name a bundle only by themselves, since a "sports package" may be an item. */
const ALONE =
  anyOf(`package; pack; set; kit; suite; pair; duo; menu; all; everything; .*paket; paar; menü; alles?; lot;
  ensemble; formule; tout; paquete; conjunto; dos; todos?; pacchetto; pacote; pakket; zestaw; набор`);
const FILLER = anyOf(
  `the; of; for; items; products; two; three; das; im; für; le; du; pour; el; los; las; del; \\d+`,
);

const AND = "and|with|plus|und|mit|et|avec|y|con|en|и|と|和|与|及|와|과";
const JOINED = new RegExp(String.raw`[+&＋]|[\s_](${AND})[\s_]`, "iu");
/** What may stand between names that are written as one word. */
const JOINTS = new RegExp(`^(${AND})*$`);

const isWithin = (part: Candidate, whole: Candidate): boolean =>
  part.words.length > 0 &&
  part.words.length < whole.words.length &&
  part.words.every((word) => whole.words.includes(word));

/** The columns whose names make up the heading of `whole`, as in `tea + jam` or `AB`. */
function namedParts(whole: Candidate, others: readonly Candidate[]): Candidate[] {
  // Beside a sign such as +, a word that only one other column has is enough, as in "tea only" and "tea + jam".
  const isHinted = (part: Candidate): boolean =>
    part.words.some(
      (word) =>
        whole.words.includes(word) && others.every((other) => other === part || !other.words.includes(word)),
    );
  const isJoined = JOINED.test(whole.name);
  const within = others.filter(
    (other) => isWithin(other, whole) || (isJoined && !JOINED.test(other.name) && isHinted(other)),
  );
  const parts = within.filter((part) => !within.some((other) => isWithin(other, part)));
  // Past Z, a spreadsheet's own names for columns are made of earlier ones.
  if (parts.length > 1 || others.length >= 26) return parts;
  const shared = whole.words.filter((word) => others.every((other) => other.words.includes(word)));
  const own = ({ words }: Candidate): string => words.filter((word) => !shared.includes(word)).join("");
  let rest = own(whole);
  const joined = new Set<Candidate>();
  for (const other of others.toSorted((a, b) => own(b).length - own(a).length)) {
    if (!/\p{L}/u.test(own(other)) || !rest.includes(own(other))) continue;
    rest = rest.replace(own(other), "");
    joined.add(other);
  }
  return JOINTS.test(rest) ? others.filter((other) => joined.has(other)) : [];
}

function isHeadedAsBundle({ name, words }: Candidate): boolean {
  const telling = words.filter((word) => !isAmountWord(word) && !FILLER.test(word));
  return (
    roleOf(name) === "total" ||
    words.some((word) => BUNDLE.test(word)) ||
    (telling.length === 1 && (ALONE.test(telling[0]) || roleOf(telling[0]) === "total"))
  );
}

/** The parts of a column that is headed like a bundle, and is worth at least each of them to most buyers. */
function partsOf(whole: Candidate, others: readonly Candidate[]): Candidate[] {
  const isLess = (part: Candidate): boolean =>
    shareAtMost(part.values, whole.values) >= Math.max(MOST, shareAtMost(whole.values, part.values));
  const named = namedParts(whole, others);
  const isNamed = named.length > 1;
  if (!isNamed && !isHeadedAsBundle(whole)) {
    const mayBe = ({ words }: Candidate): boolean => words.some((word) => ALONE.test(word));
    const columns = others.map(({ values }) => values);
    return mayBe(whole) && !others.some(mayBe) && liesAsBundle(whole.values, columns) ? [...others] : [];
  }
  const parts = (isNamed ? named : others.filter((other) => !isHeadedAsBundle(other))).filter(isLess);
  if (roleOf(whole.name) === "total") return parts;
  // Items that go well together are worth more than their sum, but hardly twice as much.
  const most = whole.values.map((_, i) => 2 * sum(parts.map(({ values }) => values[i])));
  return parts.length > 1 && shareAtMost(whole.values, most) >= MOST ? parts : [];
}

export const bundleColumn: Kind = (columns) => {
  const bundles = columns
    .filter(({ isExclusive }) => !isExclusive)
    .map((whole) => ({
      whole,
      parts: partsOf(
        whole,
        columns.filter((other) => other !== whole),
      ),
    }))
    .filter(({ parts }) => parts.length > 0);
  if (bundles.length === 0) return undefined;
  const [{ whole, parts }] = bundles;
  const group = columns
    .filter((column) => bundles.some((bundle) => bundle.whole === column || bundle.parts.includes(column)))
    .map(({ name }) => (name.includes(",") ? `"${name.replaceAll('"', '""')}"` : name));
  return {
    seems: `${whole.label} seems to be the value of ${labelsOf(parts)} together, and no item of its own`,
    wayOn:
      `set --exclusive ${JSON.stringify(group.join(","))} to sell each buyer one of them at most, ` +
      "or leave it out with --columns to add up the parts' values",
  };
};
