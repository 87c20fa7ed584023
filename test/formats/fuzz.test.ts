import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { seededRandom, type Random } from "../../src/base/random.js";
import { parseMenu } from "../../src/formats/menu.js";
import { parseProblem, type ReadOptions } from "../../src/formats/problem.js";
import { parseResult } from "../../src/formats/json/result.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 1500);
const PIECES = [
  ..."\n\t ,;\"'#*/-+.0179e%€é{}[]:x=<\0\uFEFF",
  "",
  "1e999",
  "99999999999",
  "null",
  "end",
  "\n\n",
  "price",
  "---",
  "Total",
];
const FLAGS: ReadOptions[] = [
  {},
  {},
  {},
  { header: true },
  { header: false },
  { decimal: "comma" },
  { delimiter: "space" },
  { columns: ["2"] },
  { as: "box" },
];

const PROBLEMS = {
  "sets.json": JSON.stringify({
    items: ["a", "b"],
    set: {
      type: "union",
      sets: [
        {
          type: "ellipsoid",
          center: [4, 4],
          shape: [
            [2, 1],
            [1, 2],
          ],
        },
        { type: "partition", bundles: [{ items: ["a", 1], lower: 1, upper: 3 }] },
        { type: "polytope", A: [[1, 1]], b: [3] },
      ],
    },
  }),
  "plain.csv": "a,b\n1.5,2\n3,4\n",
  "sheet.csv": 'Title\n\nwho;a;b\n;€;€\n"A";1.200,5 €;3\nB;4;5\nTotal;1;1\n',
  "rows.ine": "name\nlinearity 1 2\nbegin\n2 3 rational\n4 -1/3 0\n5 0 -1.5\nend\nincidence\n",
  "corners.ext": "V-representation\nbegin\n***** 3 rational\n1 1/3 0\n2 0 1\nend\n",
  "rows.ieq": "DIM = 2\nVALID\n1 1\nINEQUALITIES_SECTION\n( 1) 1/3x1+x2 <= 4\nx1 == 1\nEND\n",
  "corners.poi": "DIM = 2\nCONV_SECTION\n( 1) 1/3 2\n4 5\nEND\n",
};
const MENUS = {
  "menu.csv": "plan,a,b,price\nS,1,50%,2.5\nL,1,1,4\n",
  "menu.json": '{"items": ["b", "a"], "options": [{"allocation": [1, 0.5], "price": 2}]}',
};
const RESULT = readFileSync(new URL("fixtures/result-shape.json", import.meta.url), "utf8");

function mutated(valid: string, random: Random): Uint8Array {
  const below = (count: number): number => Math.floor(random() * count);
  let text = valid;
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const [at, from] = [below(text.length), below(text.length)];
    const piece = random() < 0.7 ? PIECES[below(PIECES.length)] : text.slice(from, from + below(20));
    text = text.slice(0, at) + piece + text.slice(at + [0, 1, 1, below(20), below(text.length)][below(5)]);
  }
  const bytes = new TextEncoder().encode(text);
  if (random() < 0.1) bytes[below(bytes.length)] = below(256);
  return bytes;
}

type Reader = (bytes: Uint8Array, options: ReadOptions) => unknown;

test.each<[string, string, Reader]>([
  ...Object.entries(PROBLEMS).map(([name, text]): [string, string, Reader] => [name, text, parseProblem]),
  ...Object.entries(MENUS).map(([name, text]): [string, string, Reader] => [
    name,
    text,
    (bytes, options) => parseMenu(bytes, ["a", "b"], options),
  ]),
  ["result.json", RESULT, parseResult],
])("a damaged %s is read or refused in one line", (fileName, valid, read) => {
  const random = seededRandom(valid.length);
  read(new TextEncoder().encode(valid), { fileName });
  const crashes: string[] = [];
  for (let run = 0; run < RUNS; run++) {
    const bytes = mutated(valid, random);
    const options = { ...FLAGS[run % FLAGS.length], fileName: run % 2 ? fileName : undefined };
    try {
      read(bytes, options);
    } catch (error) {
      if (error instanceof InputError && !/\n|undefined|\[object/.test(error.message)) continue;
      crashes.push(`${String(error)} on ${JSON.stringify([new TextDecoder().decode(bytes), options])}`);
    }
  }
  expect(crashes.slice(0, 3)).toEqual([]);
});
