// Every tolerance of the solvers and the readers, with its reason. Each is a share of what its line names, or else
// of the numbers that it is compared with. Those that `verify` rests on are in `trusted-tolerances.ts` and `check/`.
import { TRUSTED } from "./trusted-tolerances.js";

/** What floating point does to any computation. */
export const FLOAT = {
  digit: 1e-15, // the last digits of one number
  term: 1e-14, // one product or quotient, with room to spare
  sum: 1e-13, // a sum over the items: results that differ by less are the same
  gain: 1e-12, // a longer computation: a smaller improvement is none
  subnormal: TRUSTED.subnormal,
};

/** The back ends. Their programs are scaled so that what matters is near 1, and these are amounts. */
export const LP = {
  tolerance: 1e-10, // a bracket 1e-6 wide sums hundreds of rows, and a menu's ties are broken by 1e-9
  looseTolerance: 1e-8, // what a nearly singular program can still meet
  accurate: 1e-9, // a residual above ten times the tolerance is worth mending
  tolerable: 1e-6, // one above this fails; below, every bound is proved again and loses only about as much
  smallestEntry: 1e-12, // HiGHS drops entries up to this size, and cannot be told to keep smaller ones
  faintEntry: 1e-8, // of its row: the other back ends may overlook such an entry
  stall: 1e-6, // of the objective: a slice that moves it no more has stalled, and the next is twice as long
  perturbation: 1e-4, // a paused primal method is off its bounds by no more than its own perturbation of them
  denseSlack: 1e-13, // our dense simplex method overlooks a smaller violation or gain
  densePivot: 1e-9, // it takes a smaller entry for rounding
  denseError: 1e-11, // with a larger residual, it leaves the program to the back end
  jslpPrecision: 1e-8, // its least pivot, tolerance and rounding in one; any smaller, and it pivots on rounding errors
  jslpSlacks: [1e-4, 1e-2, 1e-6, 0], // what its rows are loosened by in each attempt, against cycling
  leastUnit: 1e-4, // of the largest total: a smaller unit of money would make the largest buyers too large
};

/** Our own interior-point method. */
export const INTERIOR = {
  stiffening: 1e-16, // of its diagonal entry: added to each pivot; any more, and all but equal types cannot move together
  leastPivot: 1e-16, // of the same: a smaller pivot is noise
  sparePivot: 1e-14, // of the same: the least that takes its place
  accuracy: 1e-7, // of the answer: the bracket at which a grid LP is solved, unless a finer one is asked for
  rough: 1e-1, // of the score's unit: the error at which a ladder's ratio is first corrected
  finest: 1e-8, // of the same: the least error that is asked of a ladder, since each further digit takes a step
  faint: 1e-7, // a smaller dual is what an inner point leaves on a row that does not bind
  delicate: 1e-6, // of the LP's unit: under this duality gap, each direction is corrected for the factor's rounding
  overshoot: 1e-2, // of the error that is asked for: with a smaller duality gap, the residuals will fall no further
  exhausted: 1e-12, // of the LP's unit: with a smaller duality gap, more steps only add rounding errors
  sameType: 1e-6, // of their size: types that are nearer are treated as this far apart, when a row's slack is guessed
};

/** Geometry. */
export const SET = {
  near: 1e-9, // of a point's total: it counts as inside, or two bounds as one
  cheapItem: 1e-4, // of that room: what is left of it for an item that is worth next to nothing
  flat: 1e-6, // of a cut's terms: one with less room is left to the checker's exact arithmetic
  flatDual: 1e-7, // a larger dual names a cut that keeps the set flat
  rim: 1e-6, // of a curved part's range: its end slices are widened, since no multiplier holds a single point
  atomGain: 1e-12, // of an objective of order 1: atoms are added while they can raise it by this much
  mixtureNoise: 3e-8, // the largest weight that is ever dropped from a mixture as noise
  emptyWeights: [1e-2, 1e-5, 1e-8], // the total's weight against the misses, in each search for a Farkas vector
  emptyMargin: 1e-3, // of the set's size: how far below zero that vector must bound the total, to outlast rounding
  headroom: 2e-14, // of a direction's terms: it is raised so that rounded multipliers leave no positive remainder
  leastPivot: 1e-2, // of a unit diagonal: an ellipsoid with a smaller Cholesky pivot is factored exactly
  faceStep: 1e-60, // a step this short from the mean leaves the hull only if the mean is on its boundary
  margins: [1e-13, 1e-11, 1e-9, 1e-7], // of a row's terms: the room for nature's points; more only if the proof fails
  reserve: 2e-8, // the mass spread around a known mean, for the checker to shift when it makes the mean exact
  massGains: { spread: 1e-6, least: 1e-3 }, // of a unit of mass: a point that saves less does not join a correction
};

/** Distributions under beliefs. */
export const BELIEFS = {
  finestSpread: 1e-6, // of a feature's size: a smaller bound does not set the unit of its row, which would be too steep
  gain: 1e-9, // of the largest total: a buyer who saves less does not join a distribution
  room: 1e-2, // the mass that a Slater point spreads evenly, and the share of each bound that it tries to keep free
  noise: 1e-6, // of an even mass: a smaller one is an LP's noise, and may be on a buyer whom the beliefs rule out
  faint: 1e-11, // the same for a chance in nature's strategy
  reserve: 1e-8, // the Slater point's mass in a correction, for the checker to shift when it makes the means exact
  massGain: 1e-1, // of a unit of mass: a buyer who saves less does not join a correction
  miss: 1e-8, // of a bound: a path that misses the beliefs by more is no strategy of nature's
  hair: 1e-7, // of an expression's size: where a zone holds both sides of an event, an LP's buyers keep so far from its ends
  stepInside: 1e-9, // of the way to a zone's middle: so far a buyer moves off a border on which an event begins
};

/** The ladder. Lengths are in `τ`. */
export const LADDER = {
  shortest: 1e-6, // the first rung's length; below it, dividing by `d` costs more digits than a finer rung gains
  straight: 1e-9, // a smaller change of `q'`, or distance between knots, is none
  shades: [1e-11, 1e-9, 1e-7], // a ladder on a wide set takes the first that is enough, at about that cost to its score
  cheapestMean: 1e-6, // of the mean total: a smaller item's mean is not met to its own size, as the row would be too steep
  idleMean: 1e-7, // of the mean total: a smaller item does not lengthen the first ladder
  finished: { climb: 1e-3, revenue: 1e-2 }, // the share of each that is left where a short menu's span ends
  accuracy: { curved: 1e-4, flat: 1e-11 }, // of the score's unit, for a finite ladder's LP
  finestStride: 1e-5, // of a step: its search ends there
  widths: { guide: 1e-3, part: 1e-4, hull: 1e-5 }, // enough to guide a menu, and for a union's parts and its hull
  factors: [9e-4, 9e-5, 9e-6, 9e-7, 9e-8], // the widths to which a product's factors are refined in turn, so that none lags when time is up
  catchingUp: [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8], // the widths tried until a ladder earns what a mechanism does
};

/** The grid and the slab LP. */
export const TYPES = {
  geometricFloor: 1e-3, // of its end: a geometric axis that starts at zero has zero, and then starts again here
  smallBuyer: 1e-1, // of the least expected benchmark: under it, the cuts between an informed seller's prices are even
  pickingDiscount: 1e-6, // under it each type picks his own option, though his rows are off by the solver's tolerance
  lead: 3e-13, // of his benchmark: a type prefers his option by this much, since a discount cannot part all but equal prices
  sameLottery: 1e-4, // an amount: in a grid's long menu, chances that differ by less are one
  roughWidth: 1e-2, // of the answer: enough for a sample or a block of a large finite set, which errs by more
  sameLevel: 1e-11, // totals that differ by less end the same slice
  inSector: 1e-7, // of his total: a buyer this near to a sector is in it
  leastSpread: 1e-6, // a sector whose binding types differ less in taste is not cut across
  moveGain: 1e-5, // of the score: nature's types need not be the best, as the grid LP judges them afterwards
  missing: 1e3, // of the score: the cost to those types of missing a moment constraint by its own size
};

/** The descent on a union. Its programs are in units of their own level's total. */
export const DESCENT = {
  gain: 1e-12, // a column that gains less does not enter
  pivot: 1e-9, // a smaller entry is rounding
  overshoot: 1e-14, // a row may be missed by this much, for the sake of a larger pivot
  leastNu: 1e-7, // the evidence divides by a dual certificate's `ν`, so this is both what it costs and what rounding does then
  beyond: 1e-11, // a buyer who is no farther beyond a halfspace is inside it
  stray: 1e-8, // one who ends farther beyond comes from duals that rounding has spoilt
  faint: 1e-9, // a buyer with a smaller dual is the ratio of two rounding errors
  rim: 1e-5, // of a part's totals: there is a level so far under its top
  sameTotal: 1e-9, // a buyer so near above a level is on it
  smallest: 1e-7, // of the largest total: a buyer who counts and has less is lost in the rounding of the evidence
  idleFlow: 1e-3, // under moment constraints, a buyer with less chance and flow is left out of the next grid LP
  waste: 1e-1, // of the width that is asked for: what all of a descent's programs may give away by ending early
};

/** Finite menus. */
export const MENU = {
  tie: TRUSTED.tie,
  discount: 1e-9, // of the prices: it breaks every tie toward the dearer option
  largerDiscounts: [1e-7, 1e-5, 1e-3], // tried in turn while the solver's errors keep a menu from its score
  forgiven: 1e-8, // of a price: the discount does not cost it a whole step when it is rounded down
  reach: 1e-8, // a region's bound may exceed what its LP attains by this much, and a score the ceiling
  stretches: [1e-12, 1e-9], // of the rivals' weights on a wide set; the second only if the bound is loose
  shades: [1e-12, 1e-9, 1e-7], // a floor's share is lowered by the first that keeps rounding from taking its rest under 0
  hair: 1e-7, // the worst buyer is moved at most this far toward the keenest, so that he really takes the option
  lead: 1e-6, // of the largest total: a buyer who prefers an option by this much will do to show that it is used
  finestSearch: 1e-7, // of the largest total or the score's unit: searches for prices end there
  searchGap: 4e-7, // of the score: branch and bound ends this near its bound, which is near enough to be called the best
  searchRange: 1e-6, // of the largest total: it is not trusted with a smaller answer, or under a share a smaller buyer
  room: 1e-6, // of a buyer's total: a lead that outlasts the rounding of chances
  solverDigits: 12, // a count: the digits of its prices that are not noise
  digits: 7, // a count: the significant digits of what is posted, so that it can be typed
  typing: 1e-4, // of the guarantee: what that may cost; if it costs more, more digits are kept
};

/** Fitting a menu's lotteries and prices by LPs. */
export const FIT = {
  paysEnough: 1e-8, // of the largest total: an option so near under a buyer's floor, which a discount explains, may be his
  apart: 1e-3, // of the prices: the discount under which a draft's regions are found
  roughSlack: 1e-3, // of a difference in price: by so much a linearized row may fail
  slack: { curved: 1e-4, flat: 1e-7 }, // the same for an exact one; a curved part's rows never quite hold
  gain: 1e-4, // of the score: a step that gains less is the last
};

/** The paper's closed forms. */
export const PAPER = {
  margin: 1e-12, // they are computed in floating point, and this, far above their error, turns them into bounds
  exactWithin: 1e-7, // how far above its guarantee the worst ratio of an `exact` mechanism may lie
  thresholdError: 1e-10, // `exp(−1/γ*)` is computed to far better than this
  lastStep: 1e-9, // Newton's error after such a step is of the order of its square
  tie: 1e-9, // a value this close under the lowest price still buys: rounding must not lose the atom
  leastStep: 1e-4, // in `ln ξ`: a finer check of the saddle point would take minutes
};

/** Separate and bundled selling under any objective. */
export const LOTS = {
  digits: 13, // a count: an end of the set and an end of an event that agree to so many digits are one
  firstKnot: 1e-2, // of a lot's highest worth: where its first scale begins, if the lot can be worth less
  straight: 1e-7, // a smaller change of a tariff's slope, or of its chance of a sale, is the solver's noise
  shortest: 1e-5, // of its start: a shorter stretch is not cut, since the error is of second order
  near: 1e-6, // of the score's unit: buyers are added until the tariffs are this near to their LP's value
};

/** The brackets on classes of simple mechanisms, and the search for the worst buyers of random prices. */
export const CELLS = {
  width: 4e-4, // of the answer: the bracket that a class is narrowed to, if its share of the work allows
  closed: 1e-7, // of the answer: a family whose bound is this near to the best member is not searched
  room: 0.05, // of the width aimed at: the score that is given away to end the search for the worst buyers
  exact: 1e-12, // of a score that a formula or an LP states: so much is given away for rounding
  curved: 0.1, // of the room: how near an LP comes to a curved set
  settled: 0.25, // of what a cell's bound falls short by: a buyer this near to the bound ends the search in his cell
  underJump: 1e-8, // of a price: a buyer this far under it does not pay it, whatever an LP's tolerance
  steepest: 1e3, // a slope: what it costs a buyer to miss his cell
  rating: 1e-6, // of the answer: the room in the rating of a user's mechanism, and the error in its curves
  rated: 1e-5, // of the answer: such a rating is called loose if its bracket is wider
  usualAnswer: 0.1, // of the score's unit: what an answer in money is taken to be before it is known
  leastWorth: 1e-2, // of a buyer's values: a smaller answer is enclosed as if it were this large
  chance: 1e-9, // a distribution function may fall, or pass 0 or 1, by this much rounding
};

/** The summary of nature's distribution. No proof rests on these. */
export const WORST_CASE = {
  sameBuyer: 1e-5, // of the largest total: buyers whose values differ by less share a row
  faint: 1e-6, // a buyer with a smaller chance is there for the checker's sake, and is not listed
  idle: 1e-7, // of the largest total: a belief that moves the floor by less is worth nothing
};

/** The phases of an optimum. Lengths are in `τ`, and money is a share of the buyer's mean benchmark. No proof rests on these. */
export const PHASES = {
  guide: 1e-4, // of the answer: the ladder that gives the first rates, where the result has none
  sameRate: 1e-8, // of the slope: a rate this near to 0 or to the slope is that
  sameHeight: 1e-9, // rates whose supports differ by less can be used in any order, and so make one phase
  steps: { first: 1e-3, last: 1e-9 }, // the spacing of the places among which each change is sought
  negligible: 1e-7, // a phase is left out if a neighbour's rates in its place move no chance by more
  saddle: { whole: 1e-7, item: 1e-5 }, // what the two sides may gain by deviating; the second is of the cheapest item's value
  rough: 1e-3, // where they gain more than this, the phases are not given at all
  probe: 1e-5, // the rungs beside a change, on which a ladder shows the rates of a phase that was missed
  accuracy: 1e-12, // of that ladder's LP, since such a phase gains only the square of its length
  holds: 1e-7, // of the slope: a constraint with a smaller multiplier does not hold nature's buyer
  digits: 8, // a count: the significant digits of an explanation that are not noise
};

/** What is read and reported. */
export const ANSWER = {
  width: 1e-6, // of the answer: the default tolerance
  unionWidth: TRUSTED.unionWidth,
  least: TRUSTED.leastAnswer,
  slack: 1e-13, // claims fall short of what is proved by this, so that a checker that rounds otherwise accepts them
  uncertified: 1e-8, // of the score's unit: the margin, far above their error, on bounds that rest on an LP's points
  ratingError: { curved: 1e-6, flat: 1e-9 }, // of the score's unit: a true guarantee may be so far above the proved one
  tight: 1e-6, // of a guarantee: it is tight if some buyer or distribution comes this near, beside a flat set's error
};

/** Telling a table's values from its other numbers. */
export const TABLE = {
  sum: 1e-3, // of a column's range, or of 1 for weights: what rounding for display does to a sum
  total: 1e-9, // a spreadsheet's total of a column differs from ours by less
  chance: 1e-3, // a pattern that money would show less often than this is no accident
};

/** A menu on a table's buyers. No proof rests on these. */
export const SAMPLE = {
  onEdge: 1e-9, // of each item's size: a buyer this near to a hull is in it, so one on an edge is not a corner
  onFace: 1e-7, // of the largest total: a buyer this near to a face of the set, which an LP's duals give, is on it
  leaning: 1e-6, // a smaller multiplier, in a direction of order 1, is an LP's noise
  binding: 1e-3, // of the guarantee: a worst case this near to it binds, since rounding a menu moves each a little
  clearlyLess: 0.9, // of what simple prices earn: a menu that earns less gets a note
  clearlyOther: 0.02, // of what a list earns: if rows that combine change that by more, it is said
  cover: 1e-12, // of the weight: what rounding may take from a share, so that 0.9 of ten buyers is nine
  trimWidth: 1e-4, // of the answer: the bracket that judges a trim, and the least gain that is worth a buyer
};

/** Drawing. */
export const PLOT = {
  flatness: 3e-4, // of a piece's width and height: a corner nearer than this to an edge is far below a pixel
  sameCorner: 1e-7, // of the same
  noRange: 1e-6, // values that differ by less are drawn as one
  clearShare: 1e-3, // of the optimum: a search may miss less than this, so such a shortfall is not given in percent
  wideShare: 0.1, // of its upper end: a class's bracket that is wider gets a word on why
  tie: 1e-5, // mechanisms whose guarantees differ by less share the win in a sweep
};
