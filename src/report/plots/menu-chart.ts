import { cell } from "@observablehq/plot";
import { isPriceList } from "../../model/menu/combine.js";
import type { Menu } from "../../model/menu/option.js";
import { itemNames } from "../../model/problem/problem.js";
import type { Result } from "../../model/result.js";
import { roundNearest } from "../numbers.js";
import { counted } from "../words.js";
import { axisOfNames } from "./axis.js";
import type { Figure } from "./chart.js";
import { rampOver, SERIES, SET_FILL } from "./colours.js";
import type { Legend } from "./legend.js";
import { leadingItems } from "./outline.js";
import { shortNames } from "./short-names.js";

const [MOST_ITEMS, MOST_OPTIONS] = [20, 80];

/** The pixels of an item's row. */
const ROW = 22;

/** The digits of a price on the axis. */
const DIGITS = 4;

/** Whole items need two colours, and lotteries a scale. */
function shadingOf({ options }: Menu): { colour: (chance: number) => string; legend: Legend } {
  if (!isPriceList(options)) {
    const ramp = rampOver("Chance of getting the item", [0, 1], "cividis");
    return { colour: ramp.colour, legend: { ramp } };
  }
  const colour = (chance: number) => (chance > 0 ? SERIES[0] : SET_FILL);
  const keys = ["Not in the option", "In the option"].map((label, chance) => ({
    label,
    colour: colour(chance),
    shape: "area" as const,
  }));
  return { colour, legend: { keys: keys.toReversed() } };
}

/** The menu as a table of colours, with a row for each item and a column for each option. */
export function menuChart(result: Result, menu: Menu): Figure {
  const names = itemNames(result.problem);
  const items = leadingItems(result, MOST_ITEMS);
  const all = menu.options.toSorted((a, b) => a.price - b.price);
  const stride = Math.ceil(all.length / MOST_OPTIONS);
  const options = all.filter((_, k) => k % stride === 0);
  const { colour, legend } = shadingOf(menu);
  const cells = options.flatMap(({ allocation }, x) =>
    items.map((j, y) => ({ x, y, fill: colour(allocation[j]) })),
  );
  const shortened = shortNames(names);
  return {
    name: "menu-allocations",
    title: "What each option of the menu gives",
    caption: [
      "Each column is an option, from the cheapest to the dearest.",
      ...(options.length < all.length
        ? [`Only ${options.length} of ${counted(all.length, "option")} are drawn.`]
        : []),
      ...(items.length < names.length
        ? [`Only ${items.length} of ${counted(names.length, "item")} are drawn.`]
        : []),
    ].join(" "),
    plot: {
      height: ROW * items.length,
      x: axisOfNames(
        "Options, by their price",
        options.map(({ price }) => roundNearest(price, DIGITS)),
      ),
      y: axisOfNames(
        "",
        items.map((j) => shortened[j]),
      ),
      marks: [cell(cells, { x: "x", y: "y", fill: "fill", inset: 0.5 })],
    },
    legend,
    data: () => ({
      header: ["Price", ...names],
      rows: all.map(({ price, allocation }) => [price, ...allocation]),
    }),
  };
}
