import { boxY } from "@observablehq/plot";
import { table } from "./dom.js";
import { roundNearest } from "./numbers.js";
import type { Chart } from "./plots/chart.js";
import { SERIES, SET_FILL } from "./plots/colours.js";
import { advantageAt, mechanismsIn, type MechanismName, type SweepPoint } from "./sweep-table.js";

const groupOf = ({ items }: SweepPoint): string => (Number.isNaN(items) ? "any" : String(items));

function groupsIn(points: readonly SweepPoint[]): string[] {
  return [...new Set(points.toSorted((a, b) => a.items - b.items).map(groupOf))];
}

/** `undefined` stands for the best mechanism on each set. */
function rivalsIn(points: readonly SweepPoint[]): (MechanismName | undefined)[] {
  const mechanisms = mechanismsIn(points);
  return mechanisms.length > 0 ? [undefined, ...mechanisms] : [];
}

/** The distribution of the optimum's advantage over each mechanism, by the number of items. */
export function familyCharts(points: readonly SweepPoint[]): Chart[] {
  const boxes = (name: string, title: string, label: string, y: (point: SweepPoint) => number): Chart => ({
    name,
    title,
    caption: "Boxes hold the middle half, with the median marked. Rings lie over 1.5 box heights beyond.",
    plot: {
      x: {
        type: "band",
        label: "Items",
        domain: groupsIn(points),
        ticks: undefined,
        tickFormat: String,
        padding: 0.4,
      },
      y: { label, zero: true, nice: true, grid: true },
      marks: [
        boxY(
          points.filter((point) => Number.isFinite(y(point))),
          { x: groupOf, y, fill: SET_FILL, stroke: SERIES[0], r: 2 },
        ),
      ],
    },
  });
  return [
    ...rivalsIn(points).map((rival) =>
      boxes(
        `advantage-${rival ?? "best"}`,
        `Over ${rival ?? "the best analytic mechanism"}`,
        `Advantage over ${rival ?? "the best"} (%)`,
        (point) => advantageAt(point, rival),
      ),
    ),
    boxes("optimum", "The optimum itself", "Optimum, lower bound", (point) => point.lower),
  ];
}

export function familyTable(document: Document, points: readonly SweepPoint[]): HTMLElement {
  const rows = rivalsIn(points).flatMap((rival) =>
    groupsIn(points).flatMap((group) => {
      const members = points.filter((point) => groupOf(point) === group);
      const gains = members
        .map((point) => advantageAt(point, rival))
        .filter(Number.isFinite)
        .sort((a, b) => a - b);
      const count = gains.length;
      if (count === 0) return [];
      const median = (gains[(count - 1) >> 1] + gains[count >> 1]) / 2;
      const ahead = gains.filter((gain) => gain > 0.1).length;
      return [
        [
          rival ?? "the best",
          group,
          String(count),
          String(ahead),
          `${roundNearest(median, 3)}%`,
          `${roundNearest(gains[count - 1], 3)}%`,
        ],
      ];
    }),
  );
  return table(
    document,
    "Advantages",
    ["Over", "Items", "Sets", "Ahead by over 0.1%", "Median", "Largest"],
    rows,
  );
}
