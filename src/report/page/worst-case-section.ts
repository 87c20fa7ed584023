import type { Result } from "../../model/result.js";
import { paragraph, section, table } from "../dom.js";
import { capital } from "../words.js";
import { beliefsOf, distributionOf, type Exhibit } from "../worst-case.js";

/** Nature's distribution and what each belief is worth, where the result has them. */
export function worstCaseSections(document: Document, result: Result): HTMLElement[] {
  const { worstCase } = result;
  if (!worstCase) return [];
  const shown = (title: string, { caption, header, rows }: Exhibit) =>
    section(document, title, [
      paragraph(document, caption, "note"),
      table(document, title, header, rows, "words"),
    ]);
  const [buyers, beliefs] = [distributionOf(result, worstCase), beliefsOf(result, worstCase)];
  // On a page a row's name comes first. In text it comes last, where it can wrap.
  const turned = (row: readonly string[]) => [...row.slice(-1), ...row.slice(0, -1)];
  return [
    shown("The worst distribution", {
      ...buyers,
      header: buyers.header.map((word, k) => (k === 0 ? capital(word) : word || "Summary")),
    }),
    shown("The beliefs", {
      ...beliefs,
      header: turned(beliefs.header).map(capital),
      rows: beliefs.rows.map(turned),
    }),
  ];
}
