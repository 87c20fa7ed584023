/** A word or a number of a cdd or lrs file. */
export interface Token {
  readonly text: string;
  readonly line: number;
  readonly startsLine: boolean;
}

/** A line that is no part of the polyhedron, though it may tell how lrs fared. */
export interface Remark {
  readonly text: string;
  readonly line: number;
}

/** lrs writes stars for the row count, since it prints the header before it knows. Other stars start comments. */
const UNKNOWN_COUNT = /^\*+\s+\d+\s+(integer|rational|real)\b/i;

/** Besides comments, what lrs puts between the rows under `printcobasis` and `printslack`, and on a signal. */
const REMARK = /^(\*|#|%|[VF]#\d|slack ineq:|lrs_lib:|integervertices \d|No feasible solution$)/;

/** `equality` and `partial_enum` are cdd's older words for it. */
export const LINEARITY = /^(linearity|equality|partial_enum)$/i;

export function isWhole(token: Token | undefined): boolean {
  return token !== undefined && /^\d{1,15}$/.test(token.text);
}

function wordsOf(content: string): string[] {
  // Under `geometric`, lrs follows a ray with a star and its vertex.
  const words = (/^[-+\d]/.test(content) ? content.split(/\s[*#]/, 1)[0].trimEnd() : content).split(/\s+/);
  if (!words.some((word) => LINEARITY.test(word))) return words;
  // cddlib takes commas in this list and nowhere else. In a row, one may be a decimal mark.
  return words.flatMap((word) => word.split(",")).filter((word) => word !== "");
}

export function tokenize(text: string): { tokens: Token[]; remarks: Remark[] } {
  const tokens: Token[] = [];
  const remarks: Remark[] = [];
  text.split("\n").forEach((whole, index) => {
    const [content, line] = [whole.trim(), index + 1];
    // Outside a checkpoint, `restart` is an option like any other.
    const inCheckpoint = content.startsWith("restart ") && remarks.at(-1)?.text.startsWith("lrs_lib: State");
    if (inCheckpoint || (REMARK.test(content) && !UNKNOWN_COUNT.test(content))) {
      remarks.push({ text: content, line });
    } else if (content !== "") {
      wordsOf(content).forEach((word, k) => tokens.push({ text: word, line, startsLine: k === 0 }));
    }
  });
  return { tokens, remarks };
}
