import { readdirSync, readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { CONTROLS, controlsIn, reworded } from "../../src/web/wording.js";

const SOURCE = new URL("../../src/", import.meta.url);
const read = (path: string) => readFileSync(new URL(path, SOURCE), "utf8");

test.each([
  [
    "set --missing skip to leave him out, or --missing zero",
    "set “Missing values: skip” to leave him out, or “Missing values: zero”",
  ],
  ["set --header or --no-header", "set “Row of names: yes” or “Row of names: no”"],
  ["a finer --round; a finer --round-chances.", "a finer “Price step”; a finer “Chance step”."],
  [
    "--cover 0.9 builds the set; leave out --cover.",
    "“Share of buyers: 0.9” builds the set; leave out “Share of buyers”.",
  ],
  [
    "--objective expected-revenue asks, or another --objective, since",
    "“Objective: expected-revenue” asks, or another “Objective”, since",
  ],
  ["(--as hull), but --as applies to a table", "(“Set: hull”), but “Set” applies to a table"],
  [
    "set --missing-codes 999,-99 with --missing skip, or --missing-codes none if it is a value",
    "set “Codes for no answer: 999,-99” with “Missing values: skip”, or “Codes for no answer: none” if it is a value",
  ],
  [
    'set --missing-codes "no idea,99", or list it in --missing-codes if it is one',
    "set “Codes for no answer: no idea,99”, or list it in “Codes for no answer” if it is one",
  ],
  ["set --range A1:C7 or --range E1:F7 to", "set “Range of cells: A1:C7” or “Range of cells: E1:F7” to"],
  ['set --exclusive "a,b,a + b" to sell', "set “Exclusive groups: a,b,a + b” to sell"],
  [
    "--validate estimates, and --fit market designs",
    "“New buyers: estimate” estimates, and “New buyers: design for them” designs",
  ],
  ["ending: --ending .99 conflicts with --round 5", "“Ending: .99” conflicts with “Price step: 5”"],
  ["round: 0 is not a positive number", "“Price step”: 0 is not a positive number"],
  ["more under --method analytic", "more under the command line's method analytic"],
  ["--constructor", "the command line's constructor"],
])("%s", (message, expected) => {
  expect(reworded(message)).toBe(expected);
});

test("quoted cells and the user's own names stay as they are", () => {
  expect(reworded(String.raw`"a \" --as box" is odd; set --columns`)).toBe(
    String.raw`"a \" --as box" is odd; set “Items”`,
  );
  const names = ["--round", '7" disc', "a--b"];
  expect(
    reworded('--round and 7" disc undercut a--b. --combine allows for "that". --round-chances', names),
  ).toBe(
    '--round and 7" disc undercut a--b. “Menu: price list, rows combine” allows for "that". “Chance step”',
  );
});

test("each control is on the page under its label, with the choice that is named", () => {
  const { document } = parseHTML(read("web/index.html"));
  for (const { id, label } of Object.values(CONTROLS).flatMap((control) => control ?? [])) {
    const [name, choice] = label.split(": ");
    expect(document.querySelector(`label[for="${id}"], #${id} > legend`)?.textContent).toContain(name);
    const choices = [...document.querySelectorAll(`#${id} option`)].map(({ textContent }) => textContent);
    if (choice) expect(choices).toContain(choice);
  }
});

test("every flag that a reader or the solver can advise has a control", () => {
  // The page never passes these, and only the last is ever advised: for a limit that the command line gets round.
  const absent = "format box where parameter benchmark scale compare explain trade-off method".split(" ");
  const flags = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts") && !/^(cli|web|report|sweep|lp|formats.json.result)\b/.test(path))
    .flatMap(
      (path) =>
        read(path)
          .replace(/\/\*[^]*?\*\/|\/\/ .*/g, "")
          .match(/(?<=[\s"`(])--[a-z][a-z-]+/g) ?? [],
    );
  expect(flags).toContain("--missing");
  const lacking = flags.filter((flag) => controlsIn(flag).length === 0);
  expect(lacking.filter((flag) => !absent.includes(flag.slice(2)))).toEqual([]);
});
