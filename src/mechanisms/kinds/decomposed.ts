import type { Mechanism } from "../../model/result.js";
import { itemRatio } from "../paper/decomposed.js";
import { worstRatio } from "../paper/worst-ratio.js";
import { type MechanismKind, mechanismOf } from "./kind.js";

/** Each item is priced as if it were the only one. */
export const decomposed: MechanismKind<Mechanism> = {
  async byFormula({ set, clock }) {
    const { lower, upper } = await set.extent(clock);
    const rates = lower.map((least, j) => itemRatio(least, upper[j]));
    const worst = set.low > 0 ? worstRatio(set, { rates, hinges: [] }) : { lower: 0, attained: 0 };
    return { mechanism: mechanismOf(worst) };
  },
};
