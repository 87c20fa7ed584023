import { isPriceList } from "../../model/menu/combine.js";
import type { Menu } from "../../model/menu/option.js";
import type { Purchase } from "../../survey/purchase.js";
import { priceText } from "../numbers.js";
import { percent } from "../sample.js";
import { shortName } from "../words.js";
import { GREY, INK, rampOver, SERIES } from "./colours.js";
import type { Key, Legend } from "./legend.js";

/** What some buyers take, and their share of the weight. */
export interface Taking extends Purchase {
  readonly share: number;
}

/** Enough for every bundle of three items. */
const COLOURS = [...SERIES, "#6a3d9a"];

/** The most characters in the name of what is taken. */
const LONGEST = 70;

function nameOf({ options, allocation, paid }: Purchase, menu: Menu, names: readonly string[]): string {
  const own = options.flatMap((k) => menu.options[k].name ?? []);
  if (own.length === options.length) return `${shortName(own.join(" + "), LONGEST)}, at ${priceText(paid)}`;
  const numbers = `Option${options.length > 1 ? "s" : ""} ${options.map((k) => k + 1).join(" + ")}`;
  const given = names.filter((_, j) => allocation[j] > 0).join(" + ");
  const isNamed = allocation.every((q) => q === 0 || q === 1) && shortName(given, LONGEST) === given;
  const rows = isNamed && options.length > 1 ? ` in ${options.length} rows` : "";
  return `${isNamed ? given : numbers}${rows}, at ${priceText(paid)}`;
}

/** A colour for each thing that is taken. Many lotteries, which differ by little, go by their price instead. */
export function colourByTaking(
  menu: Menu,
  takings: readonly Taking[],
  names: readonly string[],
): { colour: (taken: Purchase) => string; legend: Legend } {
  const byOptions = new Map<string, Taking>();
  for (const taking of takings) {
    const key = String(taking.options);
    byOptions.set(key, { ...taking, share: taking.share + (byOptions.get(key)?.share ?? 0) });
  }
  const key = (label: string, colour: string, some: readonly Taking[]): Key[] => {
    const share = some.reduce((total, taking) => total + taking.share, 0);
    const whole = some.length === byOptions.size ? 1 : share;
    return some.length > 0 ? [{ label: `${label} (${percent(whole)})`, colour, shape: "dot" }] : [];
  };
  const all = [...byOptions.values()];
  const sold = all.filter(({ options }) => options.length > 0).sort((a, b) => b.share - a.share);
  const nothing = key(
    "Buys nothing",
    GREY,
    all.filter(({ options }) => options.length === 0),
  );
  if (!isPriceList(menu.options) && sold.length > COLOURS.length) {
    const ramp = rampOver(
      "Price of the option taken",
      sold.map(({ paid }) => paid),
      "viridis",
    );
    return {
      colour: ({ options, paid }) => (options.length > 0 ? ramp.colour(paid) : GREY),
      legend: { ramp, keys: nothing },
    };
  }
  const leading = sold.slice(0, COLOURS.length).sort((a, b) => a.paid - b.paid);
  const colours = new Map([
    ["", GREY],
    ...leading.map(({ options }, k) => [String(options), COLOURS[k]] as const),
  ]);
  const keys = [
    ...leading.flatMap((taking, k) => key(nameOf(taking, menu, names), COLOURS[k], [taking])),
    ...key("Other options", INK, sold.slice(COLOURS.length)),
    ...nothing,
  ];
  return { colour: ({ options }) => colours.get(String(options)) ?? INK, legend: { keys } };
}
