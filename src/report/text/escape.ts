/** What a terminal would obey and not show: control characters, line separators and reorderings of text. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** One line that is safe to show. The escapes are JSON's, so JSON keeps its meaning. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The same for text whose line ends are our own. */
export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}
