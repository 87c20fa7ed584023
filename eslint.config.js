import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

// A problem flows down this list once, so a folder imports only from those before it.
const layers = "base lp sets menus analytic grid ladder slab proof study formats report web cli".split(" ");

const importRules = layers.map((layer, index) => {
  const later = [...layers.slice(index + 1).map((name) => `../${name}/**`), "../index.js"];
  const patterns = [
    { group: later.flatMap((path) => [path, `../${path}`]), message: "Imports point up the list of layers." },
  ];
  if (layer !== "cli") patterns.push({ group: ["node:*"], message: "Only cli/ uses Node's modules." });
  if (layer === "proof") {
    const solving = ["lp", "analytic", "grid", "ladder", "slab"].map((name) => `../${name}/**`);
    patterns.push({ group: solving, message: "The checker stays independent of the solvers." });
  }
  const globals = layer === "cli" ? [] : ["process", "Buffer"];
  const rules = {
    "no-restricted-imports": ["error", { patterns }],
    "no-restricted-globals": ["error", ...globals],
  };
  return { files: [`src/${layer}/**`], rules };
});

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { "no-undef": "off" } },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  importRules,
);
