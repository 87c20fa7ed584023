/** Names that Windows, Python and R use, and that the Encoding Standard lacks. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(cp|ms|windows)-?932$|^shift-?jis$/, "shift_jis"],
  [/^(cp|ms)-?949$|^uhc$|^euc_kr$/, "euc-kr"],
  [/^(cp|ms|windows)-?936$/, "gbk"],
  [/^(cp|ms|windows)-?950$/, "big5"],
  [/^cp-?874$/, "windows-874"],
  [/^utf-?8-(sig|bom)$/, "utf-8"],
  [/^latin-1$/, "latin1"],
];

export function standardLabel(label: string): string {
  return ALIASES.find(([pattern]) => pattern.test(label.trim().toLowerCase()))?.[1] ?? label;
}

/** Code page 949 puts the syllables that EUC-KR lacks, in Unicode's order, on the byte pairs that it leaves free. */
function addedSyllables(): Map<number, string> {
  const pairs = (from: number, to: number): number[] =>
    Array.from({ length: to - from + 1 }, (_, k) => from + k);
  const basic = pairs(0xb0, 0xc8).flatMap((lead) => pairs(0xa1, 0xfe).flatMap((trail) => [lead, trail]));
  const known = new Set(new TextDecoder("euc-kr").decode(Uint8Array.from(basic)));
  const free = pairs(0x81, 0xc6).flatMap((lead) =>
    [...pairs(0x41, 0x5a), ...pairs(0x61, 0x7a), ...pairs(0x81, lead < 0xa1 ? 0xfe : 0xa0)].map(
      (trail) => 256 * lead + trail,
    ),
  );
  const added = pairs(0xac00, 0xd7a3)
    .map((code) => String.fromCharCode(code))
    .filter((syllable) => !known.has(syllable));
  return new Map(added.map((syllable, k) => [free[k], syllable]));
}

/** Decodes code page 949. Browsers read it all as `euc-kr`, but Node only the older part. */
export function decodeKorean(bytes: Uint8Array, fatal: boolean): string {
  const added = addedSyllables().set(0xa2e6, "€").set(0xa2e7, "®");
  const decoder = new TextDecoder("euc-kr", { fatal });
  let [text, start] = ["", 0];
  for (let at = 0; at < bytes.length; at += bytes[at] > 0x80 ? 2 : 1) {
    const syllable = bytes[at] > 0x80 ? added.get(256 * bytes[at] + bytes[at + 1]) : undefined;
    if (syllable === undefined) continue;
    text += decoder.decode(bytes.subarray(start, at)) + syllable;
    start = at + 2;
  }
  return text + decoder.decode(bytes.subarray(start));
}
