import { MENU } from "../../base/tolerances.js";
import { bestBy } from "../../base/vector.js";
import type { RatedMenu } from "../guarantee.js";

/** Whether no search could gain anything that counts. */
export const reaches = ({ score }: RatedMenu, ceiling: number): boolean =>
  Number.isFinite(ceiling) && ceiling - score <= MENU.searchGap * Math.abs(ceiling);

/** The best menus so far of every length, under one set of restrictions. No step can make any of them worse. */
export class Incumbents {
  /** By length, the mixed-integer solver's bound on all such menus. */
  readonly bounds = new Map<number, number>();
  /** The searches that need not be run again. */
  readonly searched = new Set<string>();
  private readonly menus: RatedMenu[];

  /** `first` is the shortest menu that the restrictions allow. */
  constructor(first: RatedMenu) {
    this.menus = [first];
  }

  /** Keeps the menu if it beats all that are no longer. */
  add<M extends RatedMenu | null | undefined>(menu: M): M {
    if (menu && menu.score > this.best(menu.options.length).score) this.menus.push(menu);
    return menu;
  }

  /** Puts a tidier form of a menu in its place. */
  replace(menu: RatedMenu, tidier: RatedMenu): void {
    if (menu.options.length > 0) this.menus[this.menus.indexOf(menu)] = tidier;
  }

  /** The best of at most `count` options. */
  best(count: number): RatedMenu {
    return bestBy(this.upTo(count), ({ score }) => score);
  }

  /** The same by the checker's score, which is asked only of those that may win. */
  bestProved(
    count: number,
    proved: (menu: RatedMenu) => number,
    isAmong: (menu: RatedMenu) => boolean = () => true,
  ): RatedMenu {
    return this.upTo(count)
      .filter(isAmong)
      .sort((a, b) => b.score - a.score)
      .reduce((best, menu) => (menu.score > proved(best) && proved(menu) > proved(best) ? menu : best));
  }

  private upTo(count: number): RatedMenu[] {
    return this.menus.filter(({ options }) => options.length <= count);
  }
}
