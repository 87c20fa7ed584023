import { messageOf } from "../base/words.js";
import { previewTable, type TablePreview } from "../formats/preview.js";
import { editable } from "../formats/problem.js";
import { readWrittenProblem } from "../formats/read.js";
import { itemNames } from "../model/problem/problem.js";
import type { Order, Read } from "./messages.js";

/** Reads a file for the page. A refusal comes with as much of the table as could be made out. */
export async function read({ content, options, costs }: Order): Promise<Read> {
  let preview: TablePreview | null = null;
  try {
    preview = await previewTable(content, options);
    // Costs outlast a change of columns, so some may be for items that are gone.
    const items =
      costs.size === 0
        ? []
        : (preview?.items ??
          itemNames((await readWrittenProblem(content, { ...options, cover: undefined })).problem));
    const given = [...costs].filter(([name]) => items.includes(name));
    const reading = await readWrittenProblem(content, {
      ...options,
      ...(given.length > 0 && { costs: Object.fromEntries(given) }),
    });
    return { preview, reading, editable: editable(reading) };
  } catch (error) {
    return { preview, refusal: messageOf(error) };
  }
}
