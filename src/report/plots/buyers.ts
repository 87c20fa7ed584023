import { dot, type PlotOptions, type ScaleOptions } from "@observablehq/plot";
import { largest, sum, type Vector } from "../../base/vector.js";
import type { Menu } from "../../model/menu/option.js";
import type { Buyers } from "../../model/options.js";
import { itemNames, type Problem } from "../../model/problem/problem.js";
import type { Sample } from "../../model/result.js";
import { alikeAmong, weightOf } from "../../survey/buyers.js";
import { purchasesFrom } from "../../survey/purchase.js";
import { counted, valueLabel } from "../words.js";
import type { Figure } from "./chart.js";
import { INK } from "./colours.js";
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

/** Pixels that keep a dot at 0 off the axis. */
const INSET = 6;

interface Dot extends Taking {
  readonly values: Vector;
  readonly isLeftOut: boolean;
  readonly binds: boolean;
}

interface Axis {
  readonly label: string;
  readonly of: (buyer: Dot) => number;
}

interface View {
  readonly name: string;
  readonly title: string;
  readonly axes: readonly [Axis, Axis];
}

/** Total against payment; then the two items, or with more, each leading item against all the others. */
function viewsOf(names: readonly string[], dots: readonly Dot[]): View[] {
  const item = (j: number): Axis => ({ label: valueLabel(names[j]), of: ({ values }) => values[j] });
  const total: Axis =
    names.length === 1 ? item(0) : { label: "Total value", of: ({ values }) => sum(values) };
  const paying: View = {
    name: "buyers-paying",
    title: "What each buyer pays",
    axes: [total, { label: "Price paid", of: ({ paid }) => paid }],
  };
  if (names.length === 1) return [paying];
  if (names.length === 2)
    return [{ name: "buyers", title: "What each buyer takes", axes: [item(0), item(1)] }, paying];
  const worth = names.map((_, j) => sum(dots.map(({ values, share }) => share * values[j])));
  const against = (j: number): View => ({
    name: `buyers-${j + 1}`,
    title: `${names[j]} against the other items`,
    axes: [
      item(j),
      { label: "Value of the other items together", of: ({ values }) => sum(values.with(j, 0)) },
    ],
  });
  return [paying, ...leadingAmong(worth, MOST_ITEMS).map(against)];
}

function isSkewed({ values }: MoneyAxis): boolean {
  const median = values.toSorted((a, b) => a - b)[values.length >> 1];
  return median > 0 && largest(values) > SKEWED * median;
}

/** Both axes are in money, so they share their scale, which is the square root if either needs that. */
function planeOf(axes: View["axes"], dots: readonly Dot[]): PlotOptions {
  const [across, up] = axes.map(({ label, of }) => ({ label, values: dots.map(of) }));
  if (![across, up].some(isSkewed)) return sameScale(across, up, INSET);
  const rooted = ({ label, values }: MoneyAxis) => ({
    label: `${label} (square-root scale)`,
    values: [0, ...values.map(Math.sqrt)],
  });
  const plane = sameScale(rooted(across), rooted(up), INSET);
  const [x, y] = [plane.x, plane.y].map((axis): ScaleOptions => ({
    ...axis,
    type: "sqrt",
    domain: axis.domain.map((root) => root ** 2),
  }));
  return { ...plane, x, y };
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
    ...(ringed.length > 0 ? [{ label: "Binds the guarantee", colour: INK, shape: "ring" } as const] : []),
  ];
  const caption = [
    "A dot per buyer, coloured by what he takes.",
    ...(heaviest > lightest ? ["Larger dots stand for more buyers."] : []),
    ...(hollow.length > 0 ? ["Hollow dots are left out of the set."] : []),
    ...(stride > 1
      ? [
          `Only ${dots.length.toLocaleString("en-US")} of ${counted(all.length, "distinct answer")} are drawn; the shares count all.`,
        ]
      : []),
  ].join(" ");
  return viewsOf(shortNames(names), dots).map(({ name, title, axes }) => {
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
      header: [axes[0].label, axes[1].label, "share of buyers", "options taken", "paid", "left out", "binds"],
      rows: all.map((buyer) => [
        ...axes.map(({ of }) => of(buyer)),
        buyer.share,
        buyer.options.length === 1 ? buyer.options[0] + 1 : buyer.options.map((k) => k + 1).join("+"),
        buyer.paid,
        Number(buyer.isLeftOut),
        Number(buyer.binds),
      ]),
    });
    return {
      name,
      title,
      caption,
      plot: { ...planeOf(axes, dots), marks },
      legend: { ...legend, keys },
      data,
    };
  });
}
