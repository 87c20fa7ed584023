// The seller's end of a class's bracket: a sale, as random prices with a proved score.
import { CELLS } from "../../base/tolerances.js";
import { sum } from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import { lessSlack } from "../../bounds/referee.js";
import { pricedLotsOf } from "../../check/classes.js";
import type { PricedLot } from "../../check/curves.js";
import { unlessRefuted } from "../../check/refuted.js";
import { isAffine } from "../../game/game.js";
import type { FloorEvidence } from "../../model/floor-evidence.js";
import type { StatedPrice } from "../../model/random-prices.js";
import type { Type } from "../../sets/valuation-set.js";
import { type ProvedFloor, provedScore, surveyorOf } from "../rating/cells.js";
import { payerOf } from "../rating/payments.js";
import { bestSurvey, type Floor, surveyAt, type Surveyor } from "../rating/rate.js";
import { baseOf } from "../tariffs/lot.js";
import { tablesOf } from "../tariffs/tables.js";
import type { Sale } from "../tariffs/tariff.js";

/** A member of a class. */
export interface Member extends Sale {
  readonly prices: readonly StatedPrice[];
  readonly score: number;
  readonly floor?: FloorEvidence;
}

/** How hard to look for a sale's worst buyers. */
export interface Effort {
  /** Cuts, times the items and the lots' members. */
  readonly cuts: number;
  /** The score that may be given away to end the search sooner. */
  readonly room: number;
}

export const sellingNothing = ({ referee }: Job): Member => ({
  lots: [],
  tariffs: [],
  prices: [],
  score: referee.trivial.seller.score,
});

export const better = (first: Member, second: Member | null): Member =>
  second && second.score > first.score ? second : first;

const withFloor = (sale: Omit<Member, "score">, { score, evidence }: ProvedFloor): Member | null =>
  score > -Infinity ? { ...sale, score: lessSlack(score), floor: evidence } : null;

/** The member as this other evidence rates it. */
export function rerated(job: Job, member: Member, evidence: FloorEvidence): Member | null {
  const priced = pricedLotsOf(job.referee.checked, member.prices);
  return withFloor(member, { score: provedScore(job, priced, evidence), evidence });
}

/** A sale as the checker reads it, with its surveyor. Null if the checker refuses its prices. */
export function onSale(
  job: Job,
  sale: Sale,
  { cuts, room }: Effort,
): { prices: StatedPrice[]; priced: PricedLot[]; surveyor: Surveyor<ProvedFloor> } | null {
  const { set, referee } = job;
  const prices = tablesOf(job, sale);
  const priced = unlessRefuted(() => pricedLotsOf(referee.checked, prices));
  if (!priced) return null;
  const knots = priced.map(({ lot }) =>
    sale.tariffs[sale.lots.findIndex((own) => own.join(";") === lot.join(";"))].knots.map(
      (y) => y + baseOf(job, lot),
    ),
  );
  const mostCells = cuts / set.dimension / Math.max(1, sum(priced.map(({ lot }) => lot.length)));
  return { prices, priced, surveyor: surveyorOf(job, priced, { mostCells, room, knots }) };
}

/**
 * Proves what a sale guarantees. The floor that it is `said` to have is tried first, and the search for a better one
 * starts from these `buyers`.
 */
export async function memberOf(
  job: Job,
  sale: Sale,
  effort: Effort,
  buyers: () => readonly Type[],
  said?: Floor,
): Promise<Member | null> {
  const read = onSale(job, sale, effort);
  if (!read) return null;
  const { prices, priced, surveyor } = read;
  const stated = (proved: ProvedFloor) =>
    withFloor({ lots: sale.lots, tariffs: sale.tariffs, prices }, proved);
  if (!isAffine(job)) {
    const evidence = { slope: [], pieces: [] };
    return stated({ score: provedScore(job, priced, evidence), evidence });
  }
  const first = said && (await surveyAt(job, surveyor, said, CELLS.exact * Math.abs(said.score)));
  if (first && first.score >= said.score - effort.room) return stated(first.prove());
  const known = [...buyers().map((type) => payerOf(job, priced, type)), ...(first?.payers ?? [])];
  const { best = first } = await bestSurvey(job, surveyor, known, effort.room);
  return best ? stated((first && first.score > best.score ? first : best).prove()) : null;
}
