import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import * as library from "../src/index.js";

// These names are promises to users. Adding one is a decision, and removing one is a breaking change.
const VALUES = `
  InputError SolverError bestPartitionOf bound boxNature bundlewiseMechanism checkSaddle choose compare decomposedMechanism designMenu
  drawLottery evaluate exportProgram formatLatex formatMenuCsv formatProblem formatResult grandBundleMechanism grandBundleNature
  itemRatio natureFrom parseMenu parseProblem parseResult postedPrices randomPolytope readMenu readProblem readRows renderFigures samplePrices seededRandom
  separableMechanism separableRatio solve sweep sweepProblems thresholds twoItemRatio verify zeroLowerBoundRatios`;
const TYPES = `
  AmbiguitySet AnalyticMechanism Belief Benchmark Box Bracket Bundle BundleBounds Buyers Choice ClassBracket ClassName Classes Compared CustomSet DesignedMenu Evaluable EvaluateOptions Evaluation Explanation ExportOptions FigureFiles GridChoice
  Menu MenuOption Objective PathDistribution Phase Problem ProblemInput ProblemReading Progress Random RandomPrice RandomPrices ReadOptions Result Row SaddleCheck
  Sample SolveOptions SolverName Stopped SweepAxis SweepOptions SweepPlan SweepResult SweepRow Variation Vector Verification Written`;

const words = (text: string) => text.trim().split(/\s+/);

const entry = fileURLToPath(new URL("../src/index.ts", import.meta.url));
const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
const checker = program.getTypeChecker();
const exported = checker
  .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!)
  .map((alias) => ({ name: alias.name, symbol: checker.getAliasedSymbol(alias) }));

test("the library exports these values", () => {
  expect(Object.keys(library).sort()).toEqual(words(VALUES));
});

test("the library exports these types", () => {
  const types = exported.filter(({ symbol }) => !(symbol.flags & ts.SymbolFlags.Value));
  expect(types.map(({ name }) => name).sort()).toEqual(words(TYPES));
});

test("every export has a doc comment", () => {
  const bare = exported.filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0);
  expect(bare.map(({ name }) => name)).toEqual([]);
});
