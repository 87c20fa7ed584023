// Assembles the WebAssembly kernel into a source file, so that it travels with any bundle and needs no loader.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import wabt from "wabt";

const inFolder = (name) => new URL(`../src/lp/interior/${name}`, import.meta.url);

/** The kernel in base 64, for a memory of one thread's own and for one that two threads share. */
export async function assembleKernel() {
  const [{ parseWat }, source] = [await wabt(), readFileSync(inFolder("kernel.wat"), "utf8")];
  const assemble = (text) => {
    const module = parseWat("kernel.wat", text, { threads: true });
    module.validate({ threads: true });
    return Buffer.from(module.toBinary({}).buffer).toString("base64");
  };
  return { own: assemble(source.replace(" shared)", ")")), shared: assemble(source) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { own, shared } = await assembleKernel();
  writeFileSync(
    inFolder("kernel-bytes.ts"),
    `// Made from kernel.wat by \`npm run kernel\`.
export const KERNEL = {
  own: "${own}",
  shared:
    "${shared}",
};
`,
  );
}
