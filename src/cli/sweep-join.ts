import { InputError } from "../base/errors.js";
import type { Cells } from "../sweep/cells.js";
import type { Course } from "../sweep/course.js";
import type { Destinations } from "./destination.js";
import { blaming } from "./failure.js";
import { nameOf, readBytes } from "./read-file.js";
import type { SweepTable } from "./sweep-table.js";

/**
 * The cells of each of a course's points, from the files of its shards in any order. That uses the course up. Refuses a
 * file from another sweep, and files that lack a point.
 */
export async function readShards(
  files: readonly string[],
  table: SweepTable,
  course: Course,
  destinations: Destinations,
): Promise<Cells[]> {
  const byPlace = new Map<string, Cells>();
  for (const file of files) {
    const text = new TextDecoder().decode(await readBytes(file));
    if (file !== "-" && destinations.isInUse(file))
      throw new InputError(`--join ${file}: this command would also write to it; name another file`);
    const rows = await blaming(`--join ${nameOf(file)}`, () => table.continuing(text).rowsIn(text));
    for (const { place, cells } of rows) byPlace.set(place, cells);
  }
  const joined: Cells[] = [];
  while (course.next) {
    const cells = byPlace.get(course.next.join());
    if (!cells) {
      throw new InputError(
        `--join: the files have ${byPlace.size} of the ${course.size} points, and the first that they lack is row ` +
          `${course.offset + joined.length + 1}; a shard that is run again resumes`,
      );
    }
    joined.push(cells);
    course.add(cells);
  }
  return joined;
}
