import type { Result, Verification } from "../../model/result.js";
import { classRivals } from "../comparison.js";
import { formatBracket } from "../numbers.js";
import { remarksOnDigits } from "../round-figures.js";
import { wordsOf } from "../objectives.js";
import type { Reported } from "../rechecked.js";
import { askedInWords, capital, counted, isRestricted, shorten } from "../words.js";
import { page, table, WIDTH, wrap } from "./layout.js";
import { guaranteeOf } from "./mechanisms.js";
import { isListToPost, sizeInWords } from "./menu.js";
import { problemSections } from "./problem.js";
import { said, screen, SCREEN_LINES, type Section, type View } from "./screen.js";

/** What has been verified, as sentences without a full stop. The last is what the solve was asked for. */
function figuresOf(result: Reported): string[] {
  const { optimum, menu } = result;
  const words = wordsOf(result);
  const lies = (bracket: string) => (bracket.startsWith("[") ? `lies in ${bracket}` : `is ${bracket}`);
  const classes = classRivals(result).map(
    (rival) => `the ${rival.name.toLowerCase()} mechanism's guarantee ${lies(guaranteeOf(result, rival))}`,
  );
  const best = `the optimum ${lies(formatBracket(optimum, words.precision))}`;
  const posted = menu
    ? [
        `the ${isListToPost(menu) ? "price list" : "menu"} of ${sizeInWords(menu)} has ${words.claim(menu.guarantee)} ${words.scope}`,
      ]
    : [];
  return isRestricted(result) ? [...classes, best, ...posted] : [...classes, ...posted, best];
}

/** Which claims of a saved result hold. It ends with the figure that the solve was asked for. */
export function verificationText(
  { valid, checks, checked, unchecked }: Verification,
  saved: Result,
  { verbose, digits }: View = {},
): string {
  const result = { ...saved, digits };
  const rows = checks
    .filter(({ holds }) => verbose === true || !holds)
    .map(({ claim, holds, reason }) => [holds ? "holds" : "FAILS", reason ? `${claim}: ${reason}` : claim]);
  const listed = (paths: readonly string[]) => paths.map((path) => shorten(path, 60)).join(", ");
  const figures = valid ? figuresOf(result) : [];
  const hasRules = result.menu !== null && askedInWords(result.menu).length > 0;
  const held = checks.filter(({ holds }) => holds).length;
  const sections: Section[] = [
    ...problemSections(result.problem),
    [
      "Checked",
      [
        said("answer", `Of ${counted(checks.length, "claim")}, ${valid ? "all" : held} hold.`),
        ...figures.slice(0, -1).map((figure) => said("caveat", `${capital(figure)}.`)),
        said("detail", listed(checked)),
      ],
    ],
    [
      "Not checked",
      [
        said(
          "answer",
          listed(unchecked),
          hasRules && "Nor was it checked that the list keeps to your rules.",
        ),
      ],
    ],
  ];
  const verdict = valid ? `Verified: ${figures.at(-1) ?? ""}.` : "Not verified: do not rely on this result.";
  const ending = page([rows.length > 0 ? table(rows, WIDTH) : [], wrap(verdict)]);
  const remarks = valid ? remarksOnDigits(result, digits) : [];
  return `${screen([sections], { verbose, remarks, lines: SCREEN_LINES - ending.split("\n").length })}\n${ending}`;
}
