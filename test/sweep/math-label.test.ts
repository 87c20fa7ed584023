import { expect, test } from "vitest";
import { formatLatex, sweep } from "../../src/index.js";
import { mixed } from "../../src/report/latex/escape.js";
import { sweepText } from "../../src/report/text/sweep.js";
import { familyOf } from "../../src/sweep/plan.js";
import { mathIn } from "../../src/sweep/math-label.js";
import { sweepResult } from "../../src/sweep/result.js";

const r = String.raw;

test.each([
  [r`Correlation $\rho_{12}$`, "Correlation ρ₁₂", r`Correlation $\rho_{12}$`],
  [r`\(\sigma^2\) and $k$`, "σ² and k", r`$\sigma^{2}$ and $k$`],
  [r`$\bar v_1 - \underline{v}_1$`, "v̄₁ - v̲₁", r`$\bar{v}_{1}-\underline{v}_{1}$`],
  [r`$\frac{a+b}2 \leq \sqrt x$`, "(a+b)/2 ≤ √x", r`$\frac{a+b}{2}\leq\sqrt{x}$`],
  [r`$v_\text{top q}'$`, "v_(top q)′", r`$v_{{\mathrm{top\ q}}}^{\prime}$`],
  [r`$ \lambda x $`, "λ x", r`$\lambda x$`],
  ["$$ρ$$", "ρ", r`$\rho$`],
  ["CO$_2$ price in $", "CO₂ price in $", r`CO$_{2}$ price in \$`],
  [r`From $5 at $\mu$ (\%)`, "From $5 at μ (%)", r`From \$5 at $\mu$ (\%)`],
  [r`Price ($) at $c_1$`, "Price ($) at c₁", r`Price (\$) at $c_{1}$`],
])("%s is mathematics", (label, readable, latex) => {
  const { pieces } = mathIn(label);
  expect([pieces.map(({ text }) => text).join(""), mixed(pieces)]).toEqual([readable, latex]);
});

test.each([
  "Price in $",
  "from $5 to $10",
  "$5-$10",
  "5$ or 10$",
  "US$/CA$",
  "Price ($) less cost ($)",
  "($/kg,$/lb)",
  "$ per item_1 in $",
  "$$ or $$$",
  r`\$5 to \$10`,
  r`C:\data`,
])("%s is text, and needs no note", (label) => expect(mathIn(label)).toEqual({}));

test.each([
  [r`$\input{x}$`, r`\input is not among`],
  [r`$\rho$ and $\def\a{b}$`, r`\def is not among`],
  [r`$\rho % x$`, "% is not among"],
  [r`$a_1 & b$`, "& is not among"],
  [r`$x^^5c$`, "something must follow ^"],
  [r`$\frac{1}$`, r`something must follow \frac`],
  [r`$\rho_{12$`, "not closed"],
  [r`$\rho}$`, "not opened"],
  [r`$x_1 _2$`, "a second _"],
  [r`$\sqrt[3]{x}$`, "square root"],
  [r`Correlation $\rho`, "dollar sign at each end"],
  [r`Correlation \rho_{12}`, "dollar sign at each end"],
  [`$x_1${"+y".repeat(20)}$`, "at most 30 signs"],
  [`$x_${"{".repeat(50_000)}$`, "at most 30 signs"],
])("a label that cannot be set stays text, with a note: %#", (label, cause) => {
  expect(mathIn(label)).toEqual({ note: expect.stringContaining(cause) });
});

const problem = { items: ["$x$"], set: { type: "box", lower: [1], upper: [2] } } as const;
const vary = ["lower", "upper"].map((side, k) => ({
  path: `set.${side}.0`,
  from: k + 1,
  to: k + 1,
  count: 1,
}));

test("a sweep keeps its labels as given, shows them readably, and notes one that it cannot set", async () => {
  const label = [r`$\mu_1$`, r`$\oops$`];
  const swept = await sweep({ problem, vary, label }, { compare: [], tolerance: 0.1 });
  expect(swept.axes.map((axis) => axis.label)).toEqual(label);
  expect(sweepText(swept)).toMatch(/^Sweep: μ₁ × \$\\oops\$\n[^]*^μ₁ +\$\\oops\$ +Lower/m);
  expect(swept.notes).toEqual([expect.stringContaining(r`\oops is not among`)]);
});

test("an item's name is never mathematics", () => {
  const swept = sweepResult(familyOf({ problem, vary }), [
    { point: [1, 2], status: "failed", optimum: null, mechanisms: {} },
  ]);
  expect(formatLatex(swept)).toContain(r`Lower bound of \$x\$ &`);
});
