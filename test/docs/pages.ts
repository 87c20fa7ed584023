import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .map((name) => `docs/${name}`)
    .filter((page) => page.endsWith(".md"))
    .sort(),
];

/** Its blocks are formulas, and it does not count toward the manual's length. */
export const MATHEMATICS = "docs/background/mathematics.md";

export const FENCE = /^```(\w*)\n(.*?)^```$/gms;

export const read = (page: string) => readFileSync(join(ROOT, page), "utf8");
