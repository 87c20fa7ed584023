import type { Vector } from "../../base/vector.js";
import type { Guide } from "../../bounds/ladder/finite.js";
import type { Game } from "../../game/game.js";
import type { Partitioned } from "../../mechanisms/paper/partitioned.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Lead } from "../fit/fit.js";
import type { RatedMenu } from "../guarantee.js";
import type { Incumbents } from "./incumbents.js";
import type { Rules } from "../rules.js";

/** What the work on the bracket and the comparison has found that helps to design a menu. */
export interface Leads {
  /** The ladder on the set's hull. */
  readonly ladder?: Guide;
  /** The ladder on which the buyer picks the items himself. */
  readonly picked?: Guide;
  readonly menus: readonly RatedMenu[];
  /** The best menu of any length, and the best score that is proved of any mechanism. */
  readonly long?: Lead;
  readonly assured: number;
  /** The best analytic mechanism. */
  readonly mechanism?: Partitioned;
}

/** What a search for a menu is held to, and what it may start from. */
export interface Brief extends Rules {
  readonly held: Incumbents;
  readonly leads: Leads;
  /** A good menu without the restrictions, and under moment constraints the slope of its floor. */
  readonly guide: { readonly options: readonly MenuOption[]; readonly slope?: Vector };
  /** No menu scores more. */
  readonly ceiling: number;
  /** The menu is only to compare a price list with, so its searches are short. */
  readonly isForComparison?: boolean;
}

/** A search from the `best` menu so far. What it returns is held if it is better, and so is what it adds on the way. */
export type Search<G extends Game = Game> = (
  game: G,
  brief: Brief,
  best: RatedMenu,
) => Promise<RatedMenu | null>;
