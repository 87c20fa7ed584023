import { readFile } from "node:fs/promises";
import { writeJson } from "../formats/json/writer.js";
import type { Problem } from "../model/problem/problem.js";
import { page, table, WIDTH } from "../report/text/layout.js";
import { exampleNames, examplePath } from "./catalogue.js";
import { print } from "./terminal.js";

const readExample = (name: string): Promise<string> => readFile(examplePath(name), "utf8");

export async function run(chosen: string | undefined, flags: { readonly json?: boolean }): Promise<void> {
  if (chosen !== undefined) {
    print(await readExample(chosen));
    return;
  }
  const entries = await Promise.all(
    exampleNames().map(async (name) => {
      const { name: title, description, known } = JSON.parse(await readExample(name)) as Problem;
      return { name, title, description, known };
    }),
  );
  const rows = entries.map(({ name, description = "" }) => [name, description]);
  const hint = "Solve one with: maximin-menu solve --example NAME";
  print(flags.json ? writeJson(entries) : page([table(rows, WIDTH), [hint]]));
}
