// Works out the table of docs/how-to/choose-an-objective.md by trying every list, with none of the product's code.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

type Pair = readonly [number, number];
type List = readonly (readonly [keyof typeof CONTENTS, number])[];

const CONTENTS = { tea: [1, 0], jam: [0, 1], both: [1, 1] } as const;

const read = (name: string) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");
const ROWS = read("data/buyers.csv")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(","));
const BUYERS = ROWS.map(([, tea, jam]): Pair => [Number(tea), Number(jam)]);
const TOTALS = BUYERS.map(([tea, jam]) => tea + jam);
const average = (xs: readonly number[]) => xs.reduce((a, b) => a + b) / xs.length;
const MEAN: Pair = [average(BUYERS.map(([tea]) => tea)), average(BUYERS.map(([, jam]) => jam))];

/** Of the rows that leave him most, a buyer takes the dearest. */
function payment(list: List, [tea, jam]: Pair): number {
  const offers = list.map(([name, price]) => [
    CONTENTS[name][0] * tea + CONTENTS[name][1] * jam - price,
    price,
  ]);
  return [[0, 0], ...offers].sort((a, b) => b[0] - a[0] || b[1] - a[1])[0][1];
}

/** With two means fixed, a worst distribution needs three buyers. Their chances are the mean's barycentric coordinates. */
function worstAverage(paid: readonly number[]): number {
  const area = (p: Pair, q: Pair, r: Pair) => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  let worst = Infinity;
  for (const [i, a] of BUYERS.entries())
    for (const [j, b] of BUYERS.slice(0, i).entries())
      for (const [k, c] of BUYERS.slice(0, j).entries()) {
        const [x, y, z] = [area(MEAN, b, c), area(a, MEAN, c), area(a, b, MEAN)].map(
          (part) => part / area(a, b, c),
        );
        if (Math.min(x, y, z) >= 0) worst = Math.min(worst, x * paid[i] + y * paid[j] + z * paid[k]);
      }
  return worst;
}

/** The four measures, signed so that more is better. */
function scores(list: List): number[] {
  const paid = BUYERS.map((buyer) => payment(list, buyer));
  const ratio = Math.min(...paid.map((p, i) => p / TOTALS[i]));
  return [ratio, Math.min(...paid.map((p, i) => p - TOTALS[i])), worstAverage(paid), average(paid)];
}

test("each list of the table is the only best one, and its figures are right", () => {
  // A row that is priced above every total is never bought, so these hold the lists of one row too.
  const prices = Array.from({ length: Math.max(...TOTALS) + 1 }, (_, k) => k + 1);
  const lists = (
    [
      ["tea", "jam"],
      ["tea", "both"],
      ["jam", "both"],
    ] as const
  ).flatMap(([first, second]) =>
    prices.flatMap((p) =>
      prices.map((q): List => [
        [first, p],
        [second, q],
      ]),
    ),
  );
  const rated = lists.map((list) => ({ list, figures: scores(list) }));
  const columns = [0, 1, 2, 3].map((k) => {
    const [{ list, figures }, second] = rated.toSorted((a, b) => b.figures[k] - a.figures[k]);
    expect(figures[k] - second.figures[k]).toBeGreaterThan(1e-6);
    const shown = figures.map((x) => String(Number(Math.abs(x).toFixed(2))));
    return [
      list.map((row) => row.join(" ")).join(", "),
      ...BUYERS.map((buyer) => String(payment(list, buyer))),
      ...shown.with(k, `**${shown[k]}**`),
    ];
  });
  const [table] = /^\| the list[^]*?\n\n/m.exec(read("how-to/choose-an-objective.md")) ?? [""];
  const cells = table
    .trim()
    .split("\n")
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  expect(cells.map((row) => row.slice(1))).toEqual(
    columns[0].map((_, i) => columns.map((column) => column[i])),
  );
  expect(cells.slice(1, 6).map(([label]) => label)).toEqual(
    ROWS.map(([name, tea, jam]) => `${name} (tea ${tea}, jam ${jam}) pays`),
  );
});
