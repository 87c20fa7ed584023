/** Seconds for a whole solve, unless the caller says otherwise. */
export const TIME_LIMIT = 60;

/**
 * Each step's share of the time that is left when its turn comes. An open bracket on a convex set or a union is taken
 * up again after the menu. A finite set's LP cannot be, so it gets more at once.
 */
export const SHARE = {
  /** The most that starting and reading the input take from a command's limit. */
  reading: 0.75,
  /** While the set is opened, the search for the least or the largest mean benchmark that the beliefs allow. */
  span: 0.15,
  /** Under the optimal benchmark, all the work on the share of the surplus, which comes first. */
  surplus: 0.5,
  bracket: 0.6,
  finiteBracket: 0.85,

  /** The ladder on the hull of a set that is not convex. */
  hull: 0.3,
  /** Nature's paths in the parts of a union. */
  paths: 0.5,
  /** The ladders of a product's factors, which leaves time to prove them together. */
  factors: 0.85,
  /** Nature's network, in each round on a union. */
  network: 0.25,
  /** One descent on a union, which leaves time to prove what it found. */
  descent: 0.7,
  grid: 0.85,
  /** The grid's LP, which leaves time to rate its menu. */
  gridProgram: 0.9,
  /** The blocks of a finite set whose own LP did not finish, which leaves time to check their flows. */
  blocks: 0.8,
  comparison: 0.3,
  comparisonAlone: 0.7,
  menu: 0.9,
  menuWhileOpen: 0.5,
  /** The first of several menus: the unrestricted one, or the one to post before those of a trade-off. */
  firstMenu: 0.4,
  /** Within one menu's design, a search that others follow. */
  search: 0.6,
  climbingSearch: 0.7,
} as const;

/**
 * What follows the search, the proofs and the last ratings, takes a few times as long as the set took to open. So many
 * times that are held back from the search, up to a share of the limit.
 */
export const HELD_BACK = { openings: 3, share: 0.5 } as const;

/**
 * A solve ends within 10 % and half a second of its limit, and within a second of an abort. So all LPs and exact
 * arithmetic end at a *last call*: a share of the limit and some seconds, or some seconds after an abort. The first is for
 * cutting the set into zones and searching among distributions, and leaves time to rate a simple price without them.
 */
export const LAST_CALL = {
  opening: { share: 0.6, seconds: 0, afterAbort: 0 },
  solve: { share: 1.03, seconds: 0.15, afterAbort: 0.5 },
  /**
   * So much work is done whatever the time: on the pieces, without which there is no result, and in each later phase of
   * the opening. That is about half a second, and a tenth.
   */
  spared: { pieces: 2e5, phase: 3e4 },
} as const;

/** Work that is done even when time is up may go on refining its answer for this share of the time left, or these seconds. */
export const REFINING = { share: 0.1, seconds: 0.5 } as const;

/** A ladder's LP is not begun with less time left than this many times what it took to write. */
export const HANDING_OVER = 2;

/** Seconds that a step gets even after its time is up, as far as the last call allows. */
export const GRACE = {
  /** Half a guarantee is none. */
  rating: 1,
  /** A ladder that catches up with one of the paper's mechanisms. */
  catchingUp: 0.5,
  /** Nature's first grid on a union, without which her bound is the trivial one. */
  firstGrid: 0.2,
} as const;

/** The LP work for each step that nobody asked for, such as the automatic grid: some seconds. */
export const UNASKED = 5e6;

/** The LP work for a ladder on a whole product, which only guides the menu. */
export const GUIDE_WORK = 1e6;

/**
 * For one class of simple mechanisms: the LP work for designing one sale and for all of them, and the cuts of one search
 * for the worst buyers, times the items and the lots, on up to so many `items`. A class is `needed` where the paper has no formula.
 */
export const CLASS_WORK = {
  unasked: { work: { sale: 1e5, whole: 5e4 }, cuts: 2e3, items: 4 },
  needed: { work: { sale: 1e6, whole: 1e5 }, cuts: 1e4, items: 4 },
  asked: { work: { sale: 1e7, whole: Infinity }, cuts: 1e5, items: 24 },
} as const;

/** The LP work of the branch and bound for one menu. On a continuum its bound seldom closes, so it gets less. */
export const BRANCHING = { finite: 2e7, lotteries: 4e6, continuum: 2e6 } as const;

/** The LP work of one fit of a menu's lotteries, and of all the lengths that a search passes through. The first fit is always rated. */
export const FITTING = { one: 8e6, all: 1e7 } as const;

/** A table's simple prices, and then its leave-one-out estimate, each get this share, or else these seconds. */
export const SAMPLE_TIME = { share: 0.2, grace: 1 } as const;

/** The work on a table's buyers. It is counted, so that each figure is the same on every machine. */
export const SAMPLE_WORK = {
  /** Products of two numbers, for leaving one buyer out at a time: a second or two. */
  leavingOut: 4e8,
  /** The buyers who are tried whatever the work and the time. */
  fewestTried: 50,
  /** Points times bundles times items, for rating item prices on a finite set in one piece. */
  choices: 1e8,
  /** Buyers times items, for choosing the best bundle: a second or two. */
  bundle: 2e8,
  /** Buyers times items, over all searches for one price in an exclusive group: about a second. */
  groupPrices: 8e6,
  /** LP work for all the solves that judge the trims of `cover`: some seconds. */
  trims: 4e6,
  /** What such a solve costs beside its LPs, and per number of the table. */
  perSolve: 1e4,
  perValue: 4,
} as const;
