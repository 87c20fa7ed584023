import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError } from "../base/errors.js";
import { nearest, quote } from "../base/words.js";

const FOLDER = new URL("../../grids/", import.meta.url);

export function exampleNames(): string[] {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(".json"));
  return files.map((file) => file.slice(0, -".json".length)).sort();
}

export function examplePath(name: string): string {
  const names = exampleNames();
  if (names.includes(name)) return fileURLToPath(new URL(`${name}.json`, FOLDER));
  const near = nearest(name, names);
  const hint = near ? `did you mean ${quote(near)}?` : `"maximin-menu examples" lists them`;
  throw new InputError(`there is no example ${quote(name)}; ${hint}`);
}
