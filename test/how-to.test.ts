import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "./cli/run.js";

// The page's blocks are marked `shell`, so that docs.test.ts does not run them a second time.
const PAGE = readFileSync(new URL("../docs/how-to.md", import.meta.url), "utf8");
const SECTIONS = PAGE.split(/^## /m)
  .slice(1)
  .map((text) => [text.split("\n")[0], text]);

test.each(SECTIONS)("%s: the command prints the figures that are quoted", (_, text) => {
  const [, script] = /^```shell\n(.*?)^```$/ms.exec(text);
  const { status, stdout } = sandbox().shell(script.replace(/^maximin-menu /gm, "cli "));
  expect(status).toBe(0);
  const figures = [...text.matchAll(/`(\d+\.\d+)`/g)].map(([, figure]) => figure);
  expect(figures).not.toEqual([]);
  for (const figure of figures) expect(stdout).toContain(figure);
});
