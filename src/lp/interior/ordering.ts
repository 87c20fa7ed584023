import type { Rows } from "./rows.js";

/** One step of an elimination. It leaves a clique on so many variables, its `boundary`, which a later step takes in. */
export interface Elimination {
  pivots: number[];
  boundary: number;
  /** The earlier steps that it takes in. */
  readonly children: number[];
}

/** A variable in more than this many times the root of the number of rows would make every step slow. It comes last. */
const CROWDED = 4;

/** Variables by degree, with the least at hand. An entry is stale once its variable has another degree. */
class Queue {
  readonly degree: Int32Array;
  private readonly buckets: (number[] | undefined)[];
  private least = 0;

  constructor(size: number) {
    this.degree = new Int32Array(size).fill(-1);
    this.buckets = new Array<undefined>(size + 1).fill(undefined);
  }

  put(variable: number, degree: number): void {
    if (this.degree[variable] === degree) return;
    this.degree[variable] = degree;
    (this.buckets[degree] ??= []).push(variable);
    this.least = Math.min(this.least, degree);
  }

  remove(variable: number): void {
    this.degree[variable] = -1;
  }

  take(): number | undefined {
    while (this.least < this.buckets.length) {
      const variable = this.buckets[this.least]?.pop();
      if (variable === undefined) this.least++;
      else if (this.degree[variable] === this.least) return variable;
    }
    return undefined;
  }
}

/**
 * The graph of `GᵀG` as a set of cliques, under elimination by approximate minimum degree (Amestoy, Davis and Duff,
 * 1996). The first cliques are the rows of `G`, and each step adds one. Variables in the same cliques are *twins*:
 * one of them stands for all, and has their number as its weight.
 */
class Cliques {
  readonly steps: Elimination[] = [];
  readonly crowded: number[] = [];
  private readonly members: (number[] | null)[] = [];
  private readonly size: Int32Array;
  private readonly cliquesOf: number[][];
  private readonly twins: number[][];
  private readonly weight: Int32Array;
  private readonly queue: Queue;
  /** The step at which each variable and each clique was last met, and how much of the clique lay outside it. */
  private readonly variableMet: Int32Array;
  private readonly cliqueMet: Int32Array;
  private readonly outside: Int32Array;
  private left: number;

  constructor(private readonly rows: Rows) {
    const { variables, count, start, variable } = rows;
    const uses = new Int32Array(variables);
    for (let e = 0; e < start[count]; e++) uses[variable[e]]++;
    this.weight = uses.map((n) => (n > CROWDED * Math.sqrt(count) ? 0 : 1));
    this.cliquesOf = Array.from(uses, () => []);
    this.twins = Array.from(uses, (_, x) => [x]);
    this.size = new Int32Array(count + variables);
    for (let r = 0; r < count; r++) {
      const members = [];
      for (let e = start[r]; e < start[r + 1]; e++) if (this.weight[variable[e]]) members.push(variable[e]);
      for (const x of members) this.cliquesOf[x].push(r);
      this.size[r] = members.length;
      this.members.push(members);
    }
    this.variableMet = new Int32Array(variables).fill(-1);
    this.cliqueMet = new Int32Array(count + variables).fill(-1);
    this.outside = new Int32Array(count + variables);
    this.queue = new Queue(variables);
    const met = new Int32Array(variables).fill(-1);
    for (let x = 0; x < variables; x++) {
      let degree = 0;
      for (const r of this.cliquesOf[x]) {
        for (const other of this.members[r] ?? []) {
          if (met[other] !== x) degree++;
          met[other] = x;
        }
      }
      if (this.weight[x]) this.queue.put(x, Math.max(0, degree - 1));
      else this.crowded.push(x);
    }
    this.left = variables - this.crowded.length;
  }

  eliminateAll(): void {
    for (let pivot = this.queue.take(); pivot !== undefined; pivot = this.queue.take()) this.eliminate(pivot);
    const last: Elimination = { pivots: this.crowded, boundary: 0, children: [] };
    this.members.forEach((members, clique) => {
      if (members) this.takeIn(last, clique);
    });
    this.steps.push(last);
  }

  private takeIn(step: Elimination, clique: number): void {
    if (clique >= this.rows.count) step.children.push(clique - this.rows.count);
    this.members[clique] = null;
    this.size[clique] = 0;
  }

  private retire(x: number, into: number[]): void {
    for (const twin of this.twins[x]) into.push(twin);
    this.weight[x] = 0;
    this.queue.remove(x);
  }

  private eliminate(pivot: number): void {
    const { members, cliquesOf, weight, variableMet, cliqueMet, outside, size, queue } = this;
    const [now, own] = [this.steps.length, members.length];
    const step: Elimination = { pivots: [], boundary: this.crowded.length, children: [] };
    this.retire(pivot, step.pivots);
    const around: number[] = [];
    for (const clique of cliquesOf[pivot]) {
      const inClique = members[clique];
      if (!inClique) continue;
      for (const x of inClique) {
        if (weight[x] && variableMet[x] !== now) around.push(x);
        variableMet[x] = now;
      }
      this.takeIn(step, clique);
    }
    for (const x of around) {
      for (const clique of cliquesOf[x]) {
        if (cliqueMet[clique] !== now) outside[clique] = size[clique];
        cliqueMet[clique] = now;
        outside[clique] -= weight[x];
      }
    }
    const [beyond, alike] = [[] as number[], new Map<number, number>()];
    for (const x of around) {
      const cliques = cliquesOf[x];
      let kept = 0;
      let reach = 0;
      let hash = 0;
      for (const clique of cliques) {
        if (size[clique] === 0) continue;
        if (outside[clique] === 0) this.takeIn(step, clique);
        else {
          cliques[kept++] = clique;
          reach += outside[clique];
          hash = (Math.imul(hash, 31) + clique) & 0x3fffffff;
        }
      }
      cliques[kept] = own;
      cliques.length = kept + 1;
      beyond.push(reach);
      const other = alike.get(hash);
      if (kept === 0) this.retire(x, step.pivots);
      else if (other !== undefined && isSame(cliques, cliquesOf[other])) {
        weight[other] += weight[x];
        this.retire(x, this.twins[other]);
      } else alike.set(hash, x);
    }
    for (const x of around) size[own] += weight[x];
    step.boundary += size[own];
    this.left -= step.pivots.length;
    around.forEach((x, i) => {
      if (weight[x])
        queue.put(x, Math.min(this.left, size[own] + Math.min(beyond[i], queue.degree[x])) - weight[x]);
    });
    members.push(around.filter((x) => weight[x]));
    this.steps.push(step);
  }
}

const isSame = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((x, i) => x === b[i]);

/** An order of elimination that keeps the Cholesky factor of `GᵀDG` sparse. The last step is the root of its tree. */
export function eliminationOf(rows: Rows): Elimination[] {
  const cliques = new Cliques(rows);
  cliques.eliminateAll();
  return cliques.steps;
}
