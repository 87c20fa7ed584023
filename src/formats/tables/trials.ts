// Rows of a survey's export that no buyer gave: previews, tests and spam.
import { range } from "../../base/vector.js";
import { noteLeftOut } from "./asides.js";
import type { Row } from "./csv-reader.js";
import { anyOf, wordsOf } from "./headings.js";
import type { Header } from "./names.js";
import { columnInWords } from "./table.js";

/** The headings under which a survey tool says how a response came. */
const CHANNEL =
  anyOf(`(response |survey )?(status|mode|source|channel); response type; distribution ?channel; collector( name| type)?;
  antwort(typ|art|status); (verteilungs|vertriebs)?kanal; modus; statut; état; type de réponse; estado; estatus;
  tipo de (respuesta|resposta); canal( de .+)?; stato; tipo di risposta; статус; тип ответа; ステータス; 回答タイプ; 状态; 상태`);

const PREVIEW =
  `preview|vorschau|aperçu|prévisualisation|vista (previa|preliminar)|anteprima|pré visualização|prévia|
  voorbeeld|предпросмотр|предварительный просмотр|プレビュー|预览|미리 ?보기`.replace(/\n */, "");
const TRIAL =
  anyOf(`.*(${PREVIEW}).*; (.+ )?(spam|pourriel|indésirable|no deseado|спам)( .+)?; .*(スパム|垃圾|스팸).*;
  (survey |umfrage ?|pre ?)?test( data| response|daten| (de|du|del) .+)?; prueba( de .+)?; テスト; 测试; 테스트`);

/** Qualtrics's own words, which tell their column under any heading. */
const OWN_WORDS = /^(survey (preview|test)|ip address)$/i;

/** The headings of a column that says yes or no. */
const FLAG = anyOf(`(is )?(test|preview|spam)( data| response)?; testdaten; vorschau`);
const YES = /^(true|yes|y|wahr|ja|vrai|oui|verdadero|s[ií])$/i;

/** Qualtrics's numbers for a response's type are sums of 1 for a preview, 2 for a test, 8 for spam, and others. */
const TYPES = new Set([0, 1, 2, 4, 8, 9, 12, 16, 17, 32, 40, 48].map(String));
const TRIAL_BITS = 1 | 2 | 8;

/** Other tools have a status of 1 for a finished response, so its numbers count only beside Qualtrics's headings. */
function isQualtrics({ rows }: Header): boolean {
  const names = rows.flat();
  const usual = names.filter((name) => /^(StartDate|RecordedDate|IPAddress|Progress|Finished)$/.test(name));
  return usual.length > 1 || names.some((name) => /^(ResponseI[dD]|Response Type)$/.test(name));
}

/** What tells a trial by its cell in column `j`, if that column does. */
function testFor(
  header: Header,
  cells: readonly string[],
  j: number,
): ((cell: string) => boolean) | undefined {
  const names = header.rows.map((row) => wordsOf(row.at(j) ?? ""));
  if (
    names.some((name) => /^(status|response type)$/.test(name)) &&
    isQualtrics(header) &&
    cells.every((cell) => TYPES.has(cell))
  )
    return (cell) => (Number(cell) & TRIAL_BITS) > 0;
  // A column that is headed just "test" or "spam" may hold values, so 1 is a yes only under a longer heading.
  const flag = names.find((name) => FLAG.test(name));
  if (flag) return (cell) => YES.test(cell) || (cell === "1" && flag.includes(" "));
  const hasPreviews = (): boolean => cells.some((cell) => new RegExp(PREVIEW).test(wordsOf(cell)));
  if (
    names.some((name) => CHANNEL.test(name) || (/^(type?|tipo)$/.test(name) && hasPreviews())) ||
    cells.some((cell) => OWN_WORDS.test(cell))
  )
    return (cell) => TRIAL.test(wordsOf(cell));
  return undefined;
}

/** The rows without those that a column marks as trials. If all are, the survey is being tried out, and they stay. */
export function withoutTrials(
  header: Header | undefined,
  all: readonly Row[],
  notes: string[],
): readonly Row[] {
  if (!header) return all;
  let rows = all;
  for (const j of range(Math.min(header.names.length, 1000))) {
    const cellOf = ({ cells }: Row): string => cells.at(j)?.trim() ?? "";
    const isTrial = testFor(header, rows.slice(0, 1000).map(cellOf).filter(Boolean), j);
    if (!isTrial) continue;
    const marks = new Set([...new Set(rows.map(cellOf))].filter(isTrial));
    const trials = rows.filter((row) => marks.has(cellOf(row)));
    const column = columnInWords(j, header.names);
    if (trials.length < rows.length) {
      noteLeftOut(
        trials,
        `which ${column} marks as previews, tests or spam; clear the mark to keep one`,
        notes,
      );
      rows = rows.filter((row) => !marks.has(cellOf(row)));
    } else if (trials.length > 0)
      notes.push(`Kept every row, though ${column} marks them all as previews, tests or spam.`);
  }
  return rows;
}
