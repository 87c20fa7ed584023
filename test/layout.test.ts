import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));

test("no file imports itself by way of others, not even for a type", () => {
  const files = readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const importsOf = (file) =>
    [...readFileSync(join(SOURCE, file), "utf8").matchAll(/from "(\.[^"]+)\.js"/g)].map(([, path]) =>
      join(dirname(file), `${path}.ts`),
    );
  const done = new Set();
  const cycles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push(trail.slice(trail.indexOf(file)).join(" → "));
    else if (!done.has(file)) {
      for (const next of importsOf(file)) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of files) visit(file, []);
  expect([done.size, cycles]).toEqual([files.length, []]);
});
