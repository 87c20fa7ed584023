// `--fit market` on made-up markets: `npm run new-buyers -- [SURVEYS] [SIZES] [NAME] [FIT]`, such as `4 60,300`. Each survey's list
// is tried on 20,000 other buyers, beside the best list that is found with all of those in hand. FIT is `market` or `sample`.
import { seededRandom, solve } from "../src/index.js";
import { buyersOf, type MadeUpMarket, MARKETS } from "./markets.js";

const [surveys = "4", sizes = "60,300", name = "", fit = "market"] = process.argv.slice(2);
const POPULATION = 20_000;
const MOVES = 2_500;

/** A price list, as the price of each bundle that is offered. A bundle is a mask of items. */
type Prices = Map<number, number>;

const sumIn = (mask: number, amounts: number[]) =>
  amounts.reduce((total, x, j) => total + ((mask >> j) & 1) * x, 0);
const mean = (list: number[]) => list.reduce((a, b) => a + b) / list.length;

/** A whole market. It shares no code with the search or the checker. */
function populationOf(market: MadeUpMarket) {
  const { costs = [], exclusive = [], combine } = market;
  const buyers = buyersOf(market, POPULATION, 0);
  const worths: Float64Array[] = [];
  const isAllowed = (mask: number) =>
    exclusive.every((group) => group.filter((j) => (mask >> j) & 1).length < 2);
  const [utility, paid] = [new Float64Array(POPULATION), new Float64Array(POPULATION)];
  const profitOf = (rows: Prices): number => {
    const choices = new Map(rows);
    for (const [row, price] of combine ? rows : [])
      for (const [mask, before] of [...choices])
        if (isAllowed(mask | row))
          choices.set(mask | row, Math.min(before + price, choices.get(mask | row) ?? Infinity));
    utility.fill(0);
    paid.fill(0);
    for (const [mask, price] of choices) {
      const worth = (worths[mask] ??= Float64Array.from(buyers, (v) => sumIn(mask, v)));
      const margin = price - sumIn(mask, costs);
      for (let i = 0; i < POPULATION; i++) {
        const gain = worth[i] - price - utility[i];
        if (gain < -1e-9 || (gain < 1e-9 && margin < paid[i])) continue;
        utility[i] += gain;
        paid[i] = margin;
      }
    }
    return paid.reduce((a, b) => a + b) / POPULATION;
  };
  return { buyers, isAllowed, profitOf };
}

/** The market's best profit, as far as a hill climb from the best of these lists finds it. Its steps are answers' differences. */
function bestProfit(
  market: MadeUpMarket,
  { buyers, isAllowed, profitOf }: ReturnType<typeof populationOf>,
  lists: Prices[],
) {
  const random = seededRandom(1);
  const pick = <T>(list: T[]) => list[Math.floor(random() * list.length)];
  const answers = [...new Set(buyers.slice(0, 500).flat())].sort((a, b) => a - b);
  const step = Math.min(...answers.slice(1).map((x, k) => x - answers[k]));
  let [best] = lists.map((rows) => ({ rows, profit: profitOf(rows) })).sort((a, b) => b.profit - a.profit);
  for (let move = 0; move < MOVES; move++) {
    const rows = new Map(best.rows);
    const [[mask, price], item, kind] = [pick([...rows]), Math.floor(random() * buyers[0].length), random()];
    const shift = pick([-step, step]) * Math.ceil((price / step) * 0.2 * 0.02 ** random());
    const other = mask ^ (1 << item);
    if (kind < 0.35 && other > 0 && isAllowed(other)) {
      if (rows.size >= (market.options ?? Infinity)) rows.delete(pick([...rows.keys()]));
      rows.set(other, price + (other > mask ? 1 : -1) * pick(buyers)[item]);
    } else if (kind < 0.65) rows.set(mask, price + shift);
    else
      for (const [row, own] of best.rows)
        if (kind < 0.8 ? own >= price : (row >> item) & 1) rows.set(row, own + shift);
    const profit = Math.min(...rows.values()) > 0 ? profitOf(rows) : 0;
    if (profit > best.profit) best = { rows, profit };
  }
  return best.profit;
}

async function trial(market: MadeUpMarket, size: number, seed: number) {
  const { costs, exclusive, combine, options } = market;
  const values = buyersOf(market, size, seed);
  const set = { type: "points", points: values, probabilities: values.map(() => 1 / size) } as const;
  const used = process.cpuUsage();
  const { menu, sample } = await solve(
    { set, costs, exclusive, objective: "expected-revenue" },
    {
      buyers: { values },
      fit: fit === "sample" ? fit : "market",
      validate: true,
      deterministic: true,
      combine,
      options,
    },
  );
  const rows: Prices = new Map(
    menu.options.map(({ allocation, price }) => [
      allocation.reduce((mask, has, j) => mask | (has << j), 0),
      price,
    ]),
  );
  return {
    size,
    rows,
    shown: sample.revenue,
    ...sample.newBuyers,
    seconds: process.cpuUsage(used).user / 1e6,
  };
}

const all = [];
const percent = (shares: number[]) => Number((100 * mean(shares)).toFixed(1));
const summary = (trials) => ({
  "earned, % of the best": percent(trials.map(({ earned, best }) => earned / best)),
  "shown, % over earned": percent(trials.map(({ shown, earned }) => shown / earned - 1)),
  "estimate, % over earned": percent(trials.map(({ revenue, earned }) => revenue / earned - 1)),
  "its absolute error, %": percent(trials.map(({ revenue, earned }) => Math.abs(revenue / earned - 1))),
  "intervals that hold, %": percent(
    trials.map(({ interval: [low, high], earned }) => Number(low <= earned && earned <= high)),
  ),
  "most CPU seconds": Number(Math.max(...trials.map(({ seconds }) => seconds)).toFixed(1)),
});

for (const [m, market] of MARKETS.entries()) {
  if (!new RegExp(name).test(market.name)) continue;
  const [population, trials] = [populationOf(market), []];
  for (const size of sizes.split(",").map(Number))
    for (let k = 0; k < Number(surveys); k++)
      trials.push(await trial(market, size, 1e6 * size + 1e3 * m + k));
  const best = bestProfit(
    market,
    population,
    trials.map(({ rows }) => rows),
  );
  all.push(
    ...trials.map((each) => ({ ...each, market: market.name, best, earned: population.profitOf(each.rows) })),
  );
  console.error(`${market.name}: the best list found earns ${best.toFixed(3)}`);
}

for (const size of sizes.split(",").map(Number)) {
  const trials = all.filter((each) => each.size === size);
  const names = [...new Set(trials.map(({ market }) => market))];
  console.log(`${size} answers, ${surveys} surveys of each market`);
  console.table({
    ...Object.fromEntries(
      names.map((each) => [each, summary(trials.filter(({ market }) => market === each))]),
    ),
    all: summary(trials),
  });
}
