import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));
const FILES = readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith(".ts"));

/** A problem flows down this list once, so a folder imports only from those before it. */
const LAYERS =
  `base model check lp sets game menus mechanisms/paper bounds menus/design bounds/informed mechanisms reduce survey explain api
  survey/cover sweep formats report web cli index.ts`.split(/\s+/);

const importsOf = (file) =>
  [...readFileSync(join(SOURCE, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)].map(
    ([, path]) => join(dirname(file), `${path}.ts`),
  );

test("a folder imports only from those before it", () => {
  const layerOf = (file) =>
    LAYERS.indexOf(
      LAYERS.filter((layer) => `${file}/`.startsWith(`${layer}/`))
        .sort()
        .at(-1),
    );
  expect(FILES.filter((file) => layerOf(file) < 0)).toEqual([]);
  const upward = FILES.flatMap((file) =>
    importsOf(file).flatMap((other) => (layerOf(other) > layerOf(file) ? `${file} → ${other}` : [])),
  );
  expect(upward).toEqual([]);
});

test("no file imports itself by way of others, not even for a type", () => {
  const done = new Set();
  const cycles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push(trail.slice(trail.indexOf(file)).join(" → "));
    else if (!done.has(file)) {
      for (const next of importsOf(file)) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of FILES) visit(file, []);
  expect([done.size, cycles]).toEqual([FILES.length, []]);
});
