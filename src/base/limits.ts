/** Sizes past which input is refused before any work starts. */
export const LIMITS = {
  /** Bytes in one input file. */
  fileBytes: 256 * 2 ** 20,
  /** Bytes of XML in a workbook, once unzipped. */
  workbookBytes: 64 * 2 ** 20,
  /** Rows times columns of a workbook's sheet, or of a table that is transposed or has a row per answer. */
  cells: 10_000_000,
  /** Levels of `intersection` and `union` inside one another. */
  nesting: 32,
  /** Characters of one constraint or expression. */
  expressionLength: 20_000,
  /** Characters of one formula of a mechanism, and knots of one of its tables. */
  formulaLength: 2_000,
  knots: 100_000,
  /** Levels of brackets in an expression, or of parameters that use one another. */
  expressionDepth: 32,
  /** Digits above or below the line of any fraction on the way to an expression's value. */
  expressionDigits: 500,
  /** Nonzero coefficients and bounds of a problem's constraints, with `total` spelt out. */
  coefficients: 1_000_000,
  /** Parameters of a problem. */
  parameters: 1_000,
  /** Beliefs of a problem. A table gives two for each item, and one more. */
  beliefs: 2_500,
  /** Items of a box or a partition under the analytic method. */
  items: 1_000_000,
  /** Items of any problem that needs an LP. */
  lpItems: 1_000,
  /** Rows of a polytope, or bundles of a collection, that go into an LP. */
  rows: 100_000,
  /** Points of a hull, or lines of a table. */
  points: 2_000_000,
  /** Points of a grid before clipping. */
  gridPoints: 20_000,
  /** Distinct valuations of a finite set. */
  buyers: 100_000,
  /** Numbers in the interior-point method's factor and its workspace. A larger program is solved in parts. */
  factor: 50_000_000,
  /** Convex pieces of a union, once intersections are multiplied out. */
  pieces: 200,
  /** Options of a menu that is asked for or evaluated. */
  options: 10_000,
  /** Rows of an LP that is written to a file. */
  exportRows: 1_000_000,
  /** The size of any number in a problem or a menu. Squares of it must stay finite. */
  magnitude: 1e100,
} as const;
