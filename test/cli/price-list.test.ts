import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { sandbox } from "./run.js";

/** Two niches and a whale. The whale pays 24 of his 40 for one row, and 4 + 4 if he may buy two. */
const FILES = {
  "buyers.csv": "name,tea,jam\nAnn,4,0\nBo,0,4\nCy,20,20\n",
  "list.csv": "tea,jam,price\n1,0,4\n0,1,4\n1,1,24\n",
};

const flat = (text: string) => text.replace(/\s+/g, " ");

function textsIn(page: string, selector: string): string[] {
  return [...parseHTML(page).document.querySelectorAll(selector)].map((node) => node.textContent);
}

describe("evaluate", () => {
  it("warns that two rows undercut a third, and gives the guarantee then", () => {
    const text = flat(sandbox(FILES).run("evaluate buyers.csv list.csv --as points").stdout);
    expect(text).toMatch(/ratio of at least 0\.(6|59999).* A buyer takes one row only\./);
    expect(text).toMatch(/tea for 4 and jam for 4 together undercut every item for 24.* 0\.(2|19999)/);
  });

  it("lets buyers take several rows under --combine, in the sample too", () => {
    const { run } = sandbox(FILES);
    const rated = JSON.parse(run("evaluate buyers.csv list.csv --as points --combine --json").stdout);
    expect(rated).toMatchObject({ combine: true, worst: [20, 20], worstRows: [0, 1], unused: [2] });
    expect(rated).not.toHaveProperty("undercut");
    expect(rated.guarantee).toBeCloseTo(8 / 40, 9);
    expect(rated.sample.revenue).toBeCloseTo((4 + 4 + 8) / 3, 9);
  });
});

describe("solve", () => {
  it.each([
    ["--combine", "A buyer may buy several rows."],
    ["--round-chances 0.25", "A buyer takes one row only."],
  ])("starts the text and the report with the menu under %s", (flag, terms) => {
    // With tea at 1 and jam at 20, Ann pays 1 of 1 and Bo 21 of 40. No single row earns over 1 of 40.
    const { run, read } = sandbox({ "buyers.csv": "name,tea,jam\nAnn,1,0\nBo,20,20\n" });
    const { stdout } = run(`solve buyers.csv --as points ${flag} --report report.html`);
    expect(stdout).toMatch(/^Menu[^]*^Optimal ratio/m);
    expect(flat(stdout)).toContain(terms);
    const page = read("report.html");
    expect(textsIn(page, ".verdict")).toEqual([expect.stringMatching(/^This menu of \d+ options/)]);
    expect(textsIn(page, "h2").slice(0, 2).sort()).toEqual(["On these buyers", "The menu"]);
    expect(textsIn(page, "p")).toContain(terms);
  });

  it("puts the solver's bound and the warning in the report", () => {
    const { run, read } = sandbox(FILES);
    run("solve buyers.csv --as points --deterministic --report report.html");
    const text = textsIn(read("report.html"), "p").join(" ");
    expect(text).toMatch(/proved best by the solver.* no such menu has a ratio above 0\.6\d*; verify cannot/);
    expect(text).toMatch(/one row only\. Warning: .* undercut every item for 24/);
  });

  it.each([3, 20])("shows in the report the very digits that it saves, for %i options", (count) => {
    const { run, read } = sandbox();
    run(`solve --box 2:12,4:12 --grid none --options ${count} --menu menu.csv --report report.html`);
    const numbersIn = (text: string) => (text.match(/\d+(\.\d+)?/g) ?? []).map(Number);
    // In words, a chance of 0 or 1 has no number.
    const telling = (numbers: number[]) => numbers.filter((x) => x !== 0 && x !== 1).sort((a, b) => a - b);
    const saved = numbersIn(read("menu.csv").replace(/.*/, ""));
    const cells = textsIn(read("report.html"), '[aria-label="Menu"] td').join(" ");
    expect(saved).toHaveLength(3 * count);
    expect(telling(numbersIn(cells.replace(/item \d/g, "")))).toEqual(telling(saved));
  });

  it.each(["--deterministic", "--combine"])(
    "refuses %s with chances whose step does not divide 1",
    (flag) => {
      expect(sandbox().run(`solve --box 1:4 ${flag} --round-chances 0.3`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(
          `${flag} asks for whole bundles, but a chance of 1 is not a multiple`,
        ),
      });
    },
  );

  it("gives a price list where the step of the chances divides 1", () => {
    const { stdout } = sandbox().run("solve --box 1:4 --deterministic --round-chances 0.05 --json");
    expect(JSON.parse(stdout).menu.options).toEqual([{ allocation: [1], price: 1 }]);
  });
});

describe("the seller's rules", () => {
  it("posts her rows by their names, as text in every output", () => {
    const rows = "name,tea,jam,price\nFree,0,0,0\n<b>Tea_1,1,0,\n=Both,1,1,\n";
    const { run, read } = sandbox({ ...FILES, "rows.csv": rows });
    const outputs = "--menu out.csv --report out.html --latex out.tex";
    const { stdout } = run(
      `solve buyers.csv --objective expected-revenue --rows rows.csv --ending 9 ${outputs}`,
    );
    // Only Cy pays 9 or more. He pays 39 for both if tea alone is out of his reach, or costs 19.
    expect(flat(stdout)).toMatch(
      /Free 0 .* nothing <b>Tea_1 \d9 0 % 0 tea =Both 39 33\.3 % 13\.00 every item .* The list keeps to your rules/,
    );
    expect(read("out.csv")).toMatch(/^name,tea,jam,price\nFree,0,0,0\n<b>Tea_1,1,0,\d9\n'=Both,1,1,39\n$/);
    expect(textsIn(read("out.html"), "td, th")).toContain("<b>Tea_1");
    expect(read("out.tex")).toContain("Tea\\_1 & $");
  });
});
