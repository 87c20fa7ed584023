import { dot } from "@observablehq/plot";
import { largest, sum, type Vector } from "../../base/vector.js";
import type { Menu } from "../../model/menu/option.js";
import type { Buyers } from "../../model/options.js";
import { groupsOf } from "../../model/problem/groups.js";
import { itemNames, type Problem } from "../../model/problem/problem.js";
import type { Sample } from "../../model/result.js";
import { alikeAmong, weightOf } from "../../survey/buyers.js";
import { purchasesFrom } from "../../survey/purchase.js";
import { counted, valueLabel } from "../words.js";
import { axisOver } from "./axis.js";
import type { Figure } from "./chart.js";
import { INK } from "./colours.js";
import type { Plane } from "./layout.js";
import type { Key } from "./legend.js";
import { leadingAmong } from "./outline.js";
import { sameScale, type MoneyAxis } from "./same-scale.js";
import { shortNames } from "./short-names.js";
import { colourByTaking, type Taking } from "./takings.js";

/** More dots than this hide one another, and only make the page heavy. */
const MOST_DOTS = 1000;
const [MOST_RINGS, MOST_ITEMS] = [30, 5];

/** An axis whose largest value is this many medians would press most buyers into a corner. */
const SKEWED = 5;

const TAKEN = ["share of buyers", "options taken", "paid", "left out", "binds"];

interface Dot extends Taking {
  readonly values: Vector;
  readonly isLeftOut: boolean;
  readonly binds: boolean;
}

interface Measure {
  readonly label: string;
  readonly of: (buyer: Dot) => number;
}

interface View {
  readonly name: string;
  readonly title: string;
  readonly axes: readonly [Measure, Measure];
  /** The first two columns of its data, where those are not its axes. */
  readonly columns?: readonly [Measure, Measure];
}

/** What a buyer can get at most: the sum of his values, but for each exclusive group only the highest. */
const bestBundleValue = (values: Vector, groups: readonly Vector[]): number =>
  sum(groups.map((group) => largest(group.map((j) => values[j]))));

/** Worth against payment; then the two items, or with more, each leading item against all the others. */
function viewsOf(problem: Problem, dots: readonly Dot[]): View[] {
  const [names, groups] = [shortNames(itemNames(problem)), groupsOf(problem)];
  const item = (j: number): Measure => ({ label: valueLabel(names[j]), of: ({ values }) => values[j] });
  // The sum of exclusive items is a value that no buyer can get. It is not drawn, but it stays in the data.
  const together = (summed: string, allowed: string, some: (values: Vector) => Vector): Measure[] => [
    { label: summed, of: ({ values }) => sum(some(values)) },
    ...(groups.length < names.length
      ? [{ label: allowed, of: ({ values }: Dot) => bestBundleValue(some(values), groups) }]
      : []),
  ];
  const totals =
    names.length === 1
      ? [item(0)]
      : together("Total value", "Value of the best bundle that a buyer may get", (values) => values);
  const price: Measure = { label: "Price paid", of: ({ paid }) => paid };
  const paying: View = {
    name: "buyers-paying",
    title: "What each buyer pays",
    axes: [totals[totals.length - 1], price],
    columns: [totals[0], price],
  };
  if (names.length === 1) return [paying];
  if (names.length === 2)
    return [{ name: "buyers", title: "What each buyer takes", axes: [item(0), item(1)] }, paying];
  const worth = names.map((_, j) => sum(dots.map(({ values, share }) => share * values[j])));
  const against = (j: number): View => {
    const others = together(
      "Value of the other items together",
      "Value of the best bundle of the other items",
      (values) => values.with(j, 0),
    );
    return {
      name: `buyers-${j + 1}`,
      title: `${names[j]} against the other items`,
      axes: [item(j), others[others.length - 1]],
      columns: [item(j), others[0]],
    };
  };
  return [paying, ...leadingAmong(worth, MOST_ITEMS).map(against)];
}

function isSkewed({ values }: MoneyAxis): boolean {
  const median = values.toSorted((a, b) => a - b)[values.length >> 1];
  return median > 0 && largest(values) > SKEWED * median;
}

/** The values of two items share their scale. Other axes fit their own values, on a square-root scale if those need it. */
function planeOf({ name, axes }: View, dots: readonly Dot[]): Plane {
  const [across, up] = axes.map(({ label, of }) => ({ label, values: dots.map(of) }));
  if (name === "buyers" && ![across, up].some(isSkewed)) return sameScale(across, up);
  const [x, y] = [across, up].map((axis) =>
    isSkewed(axis)
      ? axisOver(`${axis.label} (square-root scale)`, axis.values, { type: "sqrt" })
      : axisOver(axis.label, axis.values),
  );
  return { x, y };
}

/** A table's buyers, coloured by what they take from the menu. */
export function buyerCharts(problem: Problem, menu: Menu, sample: Sample, buyers: Buyers): Figure[] {
  const [names, alike] = [itemNames(problem), alikeAmong(buyers)];
  const [leftOut, binding, whole] = [new Set(sample.leftOut), new Set(sample.binding), weightOf(alike)];
  const purchaseOf = purchasesFrom(menu);
  const all = alike.map(({ values, weight, rows }): Dot => ({
    ...purchaseOf(values),
    values,
    share: weight / whole,
    isLeftOut: leftOut.has(rows[0]),
    binds: binding.has(rows[0]),
  }));
  const { colour, legend } = colourByTaking(menu, all, names);
  const stride = Math.ceil(all.length / MOST_DOTS);
  // Rings around a crowd would hide it.
  const hasRing = ({ binds }: Dot) => binds && binding.size <= MOST_RINGS;
  const dots = all.filter((buyer, i) => hasRing(buyer) || i % stride === 0).sort((a, b) => b.share - a.share);
  const [hollow, ringed] = [dots.filter(({ isLeftOut }) => isLeftOut), dots.filter(hasRing)];

  const [heaviest, lightest] = [dots[0].share, dots[dots.length - 1].share];
  const least = dots.length > 200 ? 2 : 3.5;
  const growth = Math.min(least / Math.sqrt(lightest), (3 * least) / Math.sqrt(heaviest));
  const radius = (more: number) => ({
    value: ({ share }: Dot) => Number((more + Math.max(least, growth * Math.sqrt(share))).toFixed(1)),
    scale: null,
  });
  const keys: Key[] = [
    ...(legend.keys ?? []),
    ...(ringed.length > 0
      ? [{ label: "Sets the menu's guarantee", colour: INK, shape: "ring" } as const]
      : []),
  ];
  const caption = [
    "Each dot is a buyer, coloured by what he takes.",
    ...(heaviest > lightest ? ["Larger dots stand for more buyers."] : []),
    ...(hollow.length > 0 ? ["Hollow dots are left out of the set."] : []),
    ...(stride > 1
      ? [
          `Only ${dots.length.toLocaleString("en-US")} of ${counted(all.length, "distinct answer")} are drawn; the shares count all.`,
        ]
      : []),
  ].join(" ");
  return viewsOf(problem, dots).map((view) => {
    const { name, title, axes, columns = axes } = view;
    const added = axes.filter((axis) => !columns.some(({ label }) => label === axis.label));
    const place = { x: axes[0].of, y: axes[1].of };
    const marks = [
      dot(
        dots.filter(({ isLeftOut }) => !isLeftOut),
        { ...place, r: radius(0), fill: colour, fillOpacity: 0.8 },
      ),
      dot(hollow, { ...place, r: radius(0.5), stroke: colour, strokeWidth: 1 }),
      dot(ringed, { ...place, r: radius(3), stroke: INK, strokeWidth: 1.2 }),
    ];
    const data = () => ({
      header: [...columns.map(({ label }) => label), ...TAKEN, ...added.map(({ label }) => label)],
      rows: all.map((buyer) => [
        ...columns.map(({ of }) => of(buyer)),
        buyer.share,
        buyer.options.length === 1 ? buyer.options[0] + 1 : buyer.options.map((k) => k + 1).join("+"),
        buyer.paid,
        Number(buyer.isLeftOut),
        Number(buyer.binds),
        ...added.map(({ of }) => of(buyer)),
      ]),
    });
    return {
      name,
      title,
      caption,
      plot: { ...planeOf(view, dots), marks },
      legend: { ...legend, keys },
      data,
    };
  });
}
