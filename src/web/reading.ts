import { InputError } from "../base/errors.js";
import { FieldError, messageOf } from "../base/words.js";
import type { ReadOptions } from "../formats/options.js";
import { previewTable, type TablePreview } from "../formats/preview.js";
import type { WrittenReading } from "../formats/problem.js";
import { readWrittenProblem } from "../formats/read.js";
import { itemNames } from "../model/problem/problem.js";
import { costField, fileOptionsOf, isCostByPosition, problemOptionsOf, type Fields } from "./fields.js";
import { groupsIn } from "./lists.js";
import type { Item, Order, Read } from "./messages.js";

/** A table's items go by their columns, since an item without a name is only a position among those ticked. */
function itemsOfTable({ candidates, chosen, items }: TablePreview): Item[] {
  const names = new Map(candidates.map(({ key, name }) => [key, name]));
  return (items ?? chosen).map((item, j) => {
    const column = names.get(chosen[j]) ?? item;
    const field = costField(column);
    if (items) return { name: item, field, label: item };
    return isCostByPosition(field)
      ? { name: `item ${j + 1}`, field, label: `${column} (item ${j + 1})` }
      : { name: column, field, label: column };
  });
}

function itemsOfProblem({ problem, written = problem }: WrittenReading): Item[] {
  return itemNames(problem).map((name, j) => ({
    name,
    field: costField(name),
    label: name,
    own: written.costs?.[j],
  }));
}

/** Costs outlast a change of columns, so some of the fields may be for items that are gone. */
function costsOf(items: readonly Item[], fields: Fields): ReadOptions["costs"] {
  if (items.every(({ field }) => fields[field] === undefined)) return undefined;
  return items.map(({ field, own = 0 }) => fields[field]?.trim() ?? own);
}

function exclusiveOf(items: readonly Item[], fields: Fields): ReadOptions["exclusive"] {
  const groups = groupsIn(
    fields.exclusive,
    items.map(({ name }) => name),
  );
  return groups.length > 0 ? groups : undefined;
}

/** No option takes a file's groups away. What was known of its optimum goes with them. */
function withoutGroups(reading: WrittenReading): WrittenReading {
  const { problem, written } = reading;
  if (!problem.exclusive) return reading;
  const none = { exclusive: undefined, known: undefined };
  return { ...reading, problem: { ...problem, ...none }, written: written && { ...written, ...none } };
}

/** Reads a file for the page. A refusal comes with as much of the file as could be made out. */
export async function read({ source: { name, content }, fields }: Order): Promise<Read> {
  let known: Pick<Read, "preview" | "items" | "written"> = { preview: null, items: [] };
  try {
    const file = { ...fileOptionsOf(fields), fileName: name };
    // A column for a bundle of other columns is an item only if it is in a group.
    const preview = await previewTable(content, { ...file, exclusive: groupsIn(fields.exclusive) });
    let plain: WrittenReading | undefined;
    if (preview) known = { preview, items: itemsOfTable(preview) };
    else {
      plain = await readWrittenProblem(content, file);
      known = { preview, items: itemsOfProblem(plain), written: plain.written ?? plain.problem };
    }
    if (file.columns?.length === 0) throw new InputError("tick at least one item");
    const [costs, exclusive] = [costsOf(known.items, fields), exclusiveOf(known.items, fields)];
    const changes = { ...problemOptionsOf(fields), costs, exclusive };
    const options = { ...file, ...changes };
    const changed =
      plain && Object.values(changes).every((change) => change === undefined)
        ? plain
        : await readWrittenProblem(content, options);
    const { written, ...reading } =
      fields.exclusive !== undefined && !exclusive ? withoutGroups(changed) : changed;
    return { ...known, written: written ?? reading.problem, reading, options };
  } catch (error) {
    // A fault that only the objective has brought out is worded as a field of the file.
    const isUnsuited =
      error instanceof FieldError && known.written !== undefined && fields.objective !== undefined;
    const cause = isUnsuited
      ? `--objective ${String(fields.objective)} needs a survey, or a change to the problem file: `
      : "";
    return { ...known, refusal: cause + messageOf(error) };
  }
}
