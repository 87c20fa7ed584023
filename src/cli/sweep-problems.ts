import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { formatProblem } from "../formats/problem.js";
import { standaloneAt, type Family, type Point } from "../sweep/family.js";
import type { Destinations } from "./destination.js";
import { save } from "./write-file.js";

/** More files than this make a folder hard to use, and take minutes to write. */
const MOST_FILES = 10_000;

/**
 * Checks a file for the problem of each point, and returns the step that writes them. They are numbered from 1 among
 * `all` the family's points, so that shards can share a folder.
 */
export function planProblems(
  folder: string,
  destinations: Destinations,
  family: Family,
  points: readonly Point[],
  all: readonly Point[],
): () => Promise<void> {
  if (points.length > MOST_FILES) {
    throw new InputError(
      `--problems: ${points.length} files are more than the limit of ${MOST_FILES}; --shard picks a part of the sweep`,
    );
  }
  const [first, digits] = [all.indexOf(points[0]) + 1, String(all.length).length];
  const files = points.map((_, i) =>
    destinations.claim("problems", join(folder, `row-${String(first + i).padStart(digits, "0")}.json`)),
  );
  return async () => {
    for (const [i, file] of files.entries()) await save(file, formatProblem(standaloneAt(family, points[i])));
  };
}
