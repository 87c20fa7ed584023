/** Leaves room in a name for what stands before an item, such as `support_1234_`. */
const IDENTIFIER_LENGTH = 32;

/** Latin letters that Unicode does not take apart into a plain letter and an accent. */
const SPELLINGS: Partial<Record<string, string>> = {
  ...{ ß: "ss", æ: "ae", œ: "oe", þ: "th", ø: "o", ł: "l", đ: "d", ð: "d", ı: "i" },
  ...{ ẞ: "SS", Æ: "AE", Œ: "OE", Þ: "Th", Ø: "O", Ł: "L", Đ: "D", Ð: "D" },
};

export function withoutAccents(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/\P{ASCII}/gu, (letter) => SPELLINGS[letter] ?? letter);
}

/** A source of names that never gives the same one twice, nor one of `taken`. */
export function distinctNames(taken: readonly string[] = []): (stem: string) => string {
  const copies = new Map(taken.map((name) => [name, 1]));
  return (stem) => {
    let [name, count] = [stem, copies.get(stem) ?? 1];
    while (copies.has(name)) name = `${stem}_${++count}`;
    copies.set(name, 1).set(stem, count);
    return name;
  };
}

function stemOf(name: string, index: number): string {
  const latin = withoutAccents(name);
  const plain = latin.replace(/\W+/g, "_");
  const isSpelt = /[a-z\d]/i.test(plain) && !/(?!\p{ASCII})\p{L}/u.test(latin);
  // What is left of a name in another script does not tell the item, so its position does.
  const stem = isSpelt ? plain : [`item_${index + 1}`, ...(plain.match(/[a-z\d]+/gi) ?? [])].join("_");
  return stem.slice(0, IDENTIFIER_LENGTH);
}

/** A distinct name in ASCII letters, digits and `_` for each item. An item that has such a name keeps it. */
export function identifiersOf(items: readonly string[]): string[] {
  const stems = items.map(stemOf);
  const unique = distinctNames(items.filter((item, j) => item === stems[j]));
  return stems.map((stem, j) => (stem === items[j] ? stem : unique(stem)));
}
