import { attempt } from "../../base/attempt.js";
import { SHARE } from "../../base/budget.js";
import { MENU } from "../../base/tolerances.js";
import { hasFewCorners } from "../../check/corners.js";
import { cornersIn } from "../../check/informed.js";
import { timed } from "../../game/game.js";
import { thinned } from "../../menus/design/search.js";
import { rate } from "../../menus/guarantee.js";
import { choose } from "../../model/menu/choice.js";
import { choicesOf } from "../../model/menu/combine.js";
import type { CornerEvidence, InformedEvidence } from "../../model/menu/evidence.js";
import { marginOf, type Menu } from "../../model/menu/option.js";
import { DEFAULTS } from "../../model/options.js";
import { type Job, logged, withNature } from "../bracket.js";
import { type InformedMethod, type InformedRun, withOptions } from "./method.js";
import { meanUnder, Rivals } from "./rivals.js";
import { proveBlend, solveScenarios } from "./scenarios.js";

/** On a finite set with few corners, every one of them is a scenario, and the answer is exact (Lemma 16). */
function byCorners(game: Job): InformedRun {
  const { points, corners } = cornersIn(game.referee.checked);
  const scenarios = corners.map(({ support, masses }) => ({
    support,
    masses: masses.map(([least, most]) => (least + most) / 2),
  }));
  const rivals = new Rivals(
    game,
    points.map((point) => ({ point })),
  );

  async function evidenceFor({ clock }: Job, menu: Menu): Promise<InformedEvidence> {
    const choices = { options: choicesOf(menu), costs: menu.costs };
    const margins = points.map((v) => marginOf(choose(choices, v), menu));
    const evidence: CornerEvidence[] = [];
    let least = Infinity;
    await attempt(clock, async () => {
      // Only a corner that the benchmark alone does not settle needs flows. The menu may yet be rounded.
      const ranked = scenarios.map((scenario) => ({
        scenario,
        earned: meanUnder(scenario, margins),
        most: meanUnder(scenario, rivals.benchmarks),
      }));
      for (const { scenario, earned, most } of ranked
        .filter((each) => each.most > 0)
        .sort((a, b) => a.earned / a.most - b.earned / b.most)) {
        if (earned > (1 + MENU.typing) * least * most) break;
        const { estimate, flows } = await rivals.of(scenario);
        least = Math.min(least, earned / estimate);
        if (scenario.support.length > 1) evidence.push({ support: scenario.support, flows });
      }
    });
    return { corners: evidence };
  }

  return {
    tolerance: DEFAULTS.tolerance,
    evidenceFor,
    close: async (job, from) => {
      const found = await solveScenarios(timed(job, SHARE.gridProgram), rivals, () => scenarios);
      if (!found) return from;
      const bracket = withNature(from, await proveBlend(job, found.blend));
      return logged(
        job,
        await withOptions(job, bracket, found.options, found.estimate, (menu) => evidenceFor(job, menu)),
        "grid",
        points.length,
      );
    },
    shorten: async (job, menu, count) => [
      (await thinned(job, await rate(job, menu.options, "none"), count)).options,
    ],
  };
}

export const CORNERS: InformedMethod = {
  name: "corners",
  accepts: ({ set, features }) =>
    set.kind === "finite" && hasFewCorners(new Set(set.points.map(String)).size, features.beliefs),
  start: byCorners,
};
