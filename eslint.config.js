import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

// A problem flows down this list once, so a folder imports only from those before it.
const layers =
  "base lp sets problem game menus analytic grid ladder slab menus/design proof solve sweep formats report web cli".split(
    " ",
  );

// The checker reads sets, problems and menus, and has its own reading of each objective.
const SOLVERS = "lp game analytic grid ladder slab menus/design".split(" ");

const folders = (list) => `(^|/)(${list.map((path) => path.split("/").at(-1)).join("|")})/`;

const importRules = layers.map((layer, index) => {
  const later = layers.slice(index + 1);
  const patterns = [
    {
      regex: `^\\.+/(\\.\\./)*index\\.js$${later.length > 0 ? `|^\\..*${folders(later)}` : ""}`,
      message: "Imports point up the list of layers.",
    },
  ];
  if (layer !== "cli") patterns.push({ group: ["node:*"], message: "Only cli/ uses Node's modules." });
  if (layer === "proof")
    patterns.push({ regex: folders(SOLVERS), message: "The checker stays independent of the solvers." });
  const globals = layer === "cli" ? [] : ["process", "Buffer"];
  const rules = {
    "no-restricted-imports": ["error", { patterns }],
    "no-restricted-globals": ["error", ...globals],
  };
  return { files: [`src/${layer}/**`], rules };
});

const TOLERANCE = {
  selector: "Literal[raw=/^[\\d.]+e-/]",
  message: "Name it in base/tolerances.ts, with its reason.",
};
const TIME = {
  selector: "CallExpression[callee.name='timed'] > Literal[value!=1]",
  message: "Name it in base/budget.ts.",
};
const OBJECTIVE = {
  selector: "Literal[value=/^(ratio|regret|worst-revenue|expected-revenue)$/]",
  message: "Ask the objective's floors, not its name.",
};
const NAMES_OBJECTIVES = [
  "src/game/game.ts",
  "src/game/objectives/**",
  "src/problem/{problem,schema}.ts",
  "src/report/objectives.ts",
];

const policyRules = [
  { files: ["src/**/*.ts"], rules: { "no-restricted-syntax": ["error", TOLERANCE, TIME, OBJECTIVE] } },
  { files: NAMES_OBJECTIVES, rules: { "no-restricted-syntax": ["error", TOLERANCE] } },
  { files: ["src/base/tolerances.ts", "src/proof/**"], rules: { "no-restricted-syntax": "off" } },
];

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
  policyRules,
);
