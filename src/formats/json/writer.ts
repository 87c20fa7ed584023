import { InputError } from "../../base/errors.js";

/** An object of plain values goes on one line if it is no longer than this. */
const SHORT = 90;

const isScalar = (value: unknown): boolean => typeof value !== "object" || value === null;
const holdsNoObject = (value: unknown): boolean =>
  Array.isArray(value) ? value.every(holdsNoObject) : isScalar(value);

function block(open: string, parts: readonly string[], close: string, indent: string): string {
  return `${open}\n${indent}  ${parts.join(`,\n${indent}  `)}\n${indent}${close}`;
}

function write(value: unknown, indent: string, path: string): string {
  if (typeof value === "function") {
    throw new InputError(`${path}: a custom set is a function, which a file cannot hold`);
  }
  // JSON.stringify would write null, and the file would not read back.
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new InputError(`${path}: ${value} cannot be saved as JSON`);
  }
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  const inner = (part: unknown, step: string | number): string =>
    write(part, `${indent}  `, path === "" ? String(step) : `${path}.${step}`);
  if (Array.isArray(value)) {
    const parts = value.map(inner);
    return value.every(isScalar) ? `[${parts.join(", ")}]` : block("[", parts, "]", indent);
  }
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  if (entries.length === 0) return "{}";
  const parts = entries.map(([key, part]) => `${JSON.stringify(key)}: ${inner(part, key)}`);
  const short = parts.reduce((length, part) => length + part.length + 2, 0) <= SHORT;
  const flat =
    indent !== "" && short && entries.every(([, part], k) => holdsNoObject(part) && !parts[k].includes("\n"));
  return flat ? `{ ${parts.join(", ")} }` : block("{", parts, "}", indent);
}

/** Indented JSON with each list of numbers on one line, and a final newline. */
export function writeJson(value: object): string {
  return `${write(value, "", "")}\n`;
}
