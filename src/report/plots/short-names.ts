import { shortName } from "../words.js";

/** In fewer characters than this, nothing can be told of a name. */
const LEAST_ROOM = 8;

/** The positions of the texts that occur more than once, in a list for each text. */
function repeats(texts: readonly string[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const [j, text] of texts.entries()) {
    if (!groups.get(text)?.push(j)) groups.set(text, [j]);
  }
  return [...groups.values()].filter(({ length }) => length > 1);
}

/** What is left of each name after the start that all share. A short word that the cut would part stays whole. */
function endings(names: readonly string[]): string[] {
  let shared = "";
  for (const character of names[0]) {
    if (!names.every((name) => name.startsWith(character, shared.length))) break;
    shared += character;
  }
  const { length } = shared.replace(/(?<=[^\p{L}\p{N}])[\p{L}\p{N}]{1,8}$/u, "");
  return names.map((name) => name.slice(length).trim());
}

function cutApart(names: readonly string[], room: number): string[] {
  const labels = names.map((name) => shortName(name, room));
  if (room < LEAST_ROOM) return labels;
  for (const group of repeats(labels)) {
    const ends = cutApart(endings(group.map((j) => names[j])), Math.floor((2 * room) / 3));
    const longest = ends.reduce((most, end) => Math.max(most, Array.from(end).length), 0);
    for (const [k, j] of group.entries()) labels[j] = shortName(names[j], room - longest) + ends[k];
  }
  return labels;
}

/** Names that fit in a plot and can be told apart. Of those that begin alike, the middle is left out and not the end. */
export function shortNames(names: readonly string[], most = 28): string[] {
  const labels = cutApart(names, most);
  for (const j of repeats(labels).flat())
    labels[j] = `${j + 1}: ${shortName(names[j], most - `${j + 1}: `.length)}`;
  return labels;
}
