import { InvalidArgumentError } from "commander";
import { LIMITS } from "../base/limits.js";
import { CLASSES, type ClassName } from "../model/classes.js";
import type { GridChoice } from "../model/options.js";
import type { Range } from "../sweep/family.js";

/** Stricter than `Number`, which reads an empty string as 0 and `0x10` as 16. */
function decimal(text: string): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

function expected(what: string): never {
  throw new InvalidArgumentError(`Expected ${what}.`);
}

const within = (x: number, least: number, most: number): boolean =>
  Number.isInteger(x) && x >= least && x <= most;

export function positive(text: string): number {
  return decimal(text) > 0 ? decimal(text) : expected("a positive number, such as 0.01");
}

export function seconds(text: string): number {
  return decimal(text) >= 0 ? decimal(text) : expected("a number of seconds, such as 60");
}

export function whole(least: number, most: number): (text: string) => number {
  return (text) =>
    within(decimal(text), least, most) ? decimal(text) : expected(`a whole number from ${least} to ${most}`);
}

export function gridChoice(text: string): GridChoice {
  const points = /^(?:uniform|geometric):(\d+)$/.exec(text)?.[1];
  if (text === "auto" || text === "none" || Number(points) >= 2) return text as GridChoice;
  return expected("auto, none, uniform:N or geometric:N, with N at least 2");
}

/** A list with commas between. A name that holds a comma goes in double quotes. */
export function names(text: string): string[] {
  return [...text.matchAll(/(?:^|,)(?: *"([^"]*,[^"]*)" *(?=,|$)|([^,]*))/g)].map((match) =>
    (match.at(1) ?? match[2]).trim(),
  );
}

export function classNames(text: string): ClassName[] {
  const wanted = `none, or some of ${CLASSES.join(", ")} with commas between`;
  if (text === "none") return [];
  return names(text).map((name) => CLASSES.find((known) => known === name) ?? expected(wanted));
}

/** Adds one use of a repeatable flag to those before it. */
export function gathered(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** A range, with the count that only a search does without. */
export type Varied = Range & { readonly count?: number };

/** Adds one `--vary` to those before it. */
export function variations(text: string, earlier: readonly Varied[] = []): Varied[] {
  const parts = /^(.+)=([^:]*):([^:]*)(?::(?!log$)([^:]*))?(:log)?$/.exec(text) ?? [];
  const [from, to] = [2, 3].map((i) => decimal(parts.at(i) ?? ""));
  if (Number.isNaN(from + to)) expected("PATH=FROM:TO:COUNT, such as set.lower.0=0.01:1:20");
  const count = parts.at(4);
  if (count !== undefined && !within(decimal(count), 1, Infinity))
    expected("a COUNT that is a whole number from 1");
  const spacing = parts.at(5) ? "log" : "even";
  if (spacing === "log" && Math.min(from, to) <= 0) expected("positive ends for log spacing");
  return [
    ...earlier,
    { path: parts.at(1) ?? "", from, to, ...(count && { count: decimal(count) }), spacing },
  ];
}

export function itemRange(text: string): [number, number] {
  const ends = text.split(":").map(decimal);
  const [least, most = least] = ends;
  if (ends.length <= 2 && within(least, 1, most) && within(most, 1, LIMITS.lpItems)) return [least, most];
  return expected(`N or LEAST:MOST, such as 2:6, from 1 to ${LIMITS.lpItems}`);
}

export function shard(text: string): [number, number] {
  const parts = text.split("/").map(decimal);
  const [index, count] = parts;
  if (parts.length === 2 && within(index, 1, count) && within(count, 1, Infinity)) return [index, count];
  return expected("I/N with I from 1 to N, such as 2/8");
}
