import { InputError } from "./errors.js";

const COUNTS = "no one two three four five six seven eight nine ten".split(" ");
export const QUOTED_LENGTH = 60;
const LISTED = 12;

/** `one row`, `five rows`, `12 rows`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${COUNTS.at(count) ?? count} ${count === 1 ? noun : plural}`;
}

/** A value for a message: short, and with control characters escaped. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > QUOTED_LENGTH ? `${value.slice(0, QUOTED_LENGTH)}…` : value);
  }
  if (Array.isArray(value)) return "a list";
  if (ArrayBuffer.isView(value)) return "a typed array";
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function listed(values: readonly unknown[]): string {
  return values.slice(0, LISTED).map(quote).join(", ") + (values.length > LISTED ? ", …" : "");
}

/** A fault at a path such as `set.upper.1`, which a reader can trace back to a line of its file. */
export class FieldError extends InputError {
  constructor(
    readonly place: string,
    readonly reason: string,
  ) {
    super(place === "" ? reason : `${place}: ${reason}`);
  }
}

export function refuse(place: string, cause: string): never {
  throw new FieldError(place, cause);
}
