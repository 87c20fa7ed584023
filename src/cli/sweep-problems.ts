import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { range } from "../base/vector.js";
import { formatProblem } from "../formats/problem.js";
import type { Course } from "../sweep/course.js";
import { standaloneAt, type Family, type Point } from "../sweep/family.js";
import type { Destinations } from "./destination.js";
import { save } from "./write-file.js";

/** More files than this make a folder hard to use, and take minutes to write. */
const MOST_FILES = 10_000;

/**
 * Checks a file for the problem of each of the course's points, and returns the step that writes the first few or all.
 * They are numbered from 1 through the whole family, so that shards can share a folder.
 */
export function planProblems(
  folder: string,
  destinations: Destinations,
  family: Family,
  { size, familySize, offset }: Course,
): (points: readonly Point[]) => Promise<void> {
  if (size > MOST_FILES) {
    const advice = family.type === "search" ? "" : "; --shard picks a part of the sweep";
    throw new InputError(`--problems: ${size} files are more than the limit of ${MOST_FILES}${advice}`);
  }
  const digits = String(familySize).length;
  const files = range(size).map((i) =>
    destinations.claim("problems", join(folder, `row-${String(offset + i + 1).padStart(digits, "0")}.json`)),
  );
  return async (points) => {
    for (const [i, point] of points.entries())
      await save(files[i], formatProblem(standaloneAt(family, point)));
  };
}
