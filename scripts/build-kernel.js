// Assembles the WebAssembly kernel into a source file, so that it travels with any bundle and needs no loader.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import wabt from "wabt";

const inFolder = (name) => new URL(`../src/lp/interior/${name}`, import.meta.url);

/** The kernel in base 64. */
export async function assembleKernel() {
  const module = (await wabt()).parseWat("kernel.wat", readFileSync(inFolder("kernel.wat"), "utf8"));
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString("base64");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(
    inFolder("kernel.ts"),
    `// Made from kernel.wat by \`npm run kernel\`.\nexport const KERNEL =\n  "${await assembleKernel()}";\n`,
  );
}
