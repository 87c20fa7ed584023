// Measures the plots' fonts in Chromium, and writes src/report/plots/advances.ts.
// Run it with tsx. It needs Debian's fonts-liberation2 and fonts-dejavu-core.
// Liberation Sans has the widths of Arial and Helvetica.
import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { launchChromium } from "../test/browser/chromium.js";

const TARGET = new URL("../src/report/plots/advances.ts", import.meta.url);
const FONTS = ["Liberation Sans", "DejaVu Sans"];

/** Latin, Greek and Cyrillic letters, and then punctuation, currencies, arrows and operators. */
const BLOCKS = [
  [0x20, 0x24f],
  [0x370, 0x4ff],
  [0x1e00, 0x1eff],
  [0x2010, 0x22ff],
];

const characters = BLOCKS.flatMap(([first, last]) =>
  Array.from({ length: last - first + 1 }, (_, k) => String.fromCodePoint(first + k)),
).filter((character) => character === " " || !/[\p{C}\p{M}\p{Z}]/u.test(character));

const browser = await launchChromium();
const page = await browser.newPage();
const advances = await page.evaluate(
  async ([fonts, characters]) => {
    // Loading fails for a font that is not installed, where drawing would fall back on another.
    for (const font of fonts) await new FontFace(font, `local("${font}")`).load();
    const context = new OffscreenCanvas(1, 1).getContext("2d")!;
    return characters.map((character) =>
      fonts.map((font) => {
        context.font = `2048px "${font}", "${fonts.at(-1)}"`;
        return context.measureText(character).width / 2048;
      }),
    );
  },
  [FONTS, characters],
);
await browser.close();

const table: Record<number, string> = {};
characters.forEach((character, k) => {
  const advance = 2 * Math.ceil(50 * Math.max(...advances[k]));
  table[advance] = (table[advance] ?? "") + character;
});
const source = `// Written by scripts/measure-fonts.ts. Do not edit.

/** Characters by their width in hundredths of an em, rounded up, in whichever of the plots' fonts draws them widest. */
export const ADVANCES: Readonly<Record<number, string>> = ${JSON.stringify(table, null, 2)};
`;
writeFileSync(TARGET, await format(source, { ...(await resolveConfig(TARGET)), parser: "typescript" }));
