import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

// The order of the folders is held by test/layout.test.ts.
const importRules = {
  files: ["src/**"],
  ignores: ["src/cli/**"],
  rules: {
    "no-restricted-imports": [
      "error",
      { patterns: [{ group: ["node:*"], message: "Only cli/ uses Node's modules." }] },
    ],
    "no-restricted-globals": ["error", "process", "Buffer"],
  },
};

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
  "src/model/problem/problem.ts",
  "src/report/objectives.ts",
];

const policyRules = [
  { files: ["src/**/*.ts"], rules: { "no-restricted-syntax": ["error", TOLERANCE, TIME, OBJECTIVE] } },
  { files: NAMES_OBJECTIVES, rules: { "no-restricted-syntax": ["error", TOLERANCE] } },
  { files: ["src/base/*tolerances.ts", "src/check/**"], rules: { "no-restricted-syntax": "off" } },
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
