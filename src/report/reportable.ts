import type { Vector } from "../base/vector.js";
import { refuse } from "../base/words.js";
import { itemNames } from "../model/problem/problem.js";
import type { Result } from "../model/result.js";

/** Refuses a saved result whose lists do not fit its problem, among those that a report reads and `verify` does not. */
export function checkReportable({ problem, menu, mechanisms, sample, worstCase, explanation }: Result): void {
  const items = itemNames(problem).length;
  const perItem = (path: string, values?: Vector | null): void => {
    if (values && values.length !== items) refuse(path, `it has ${values.length} entries for ${items} items`);
  };
  const among = (path: string, count: number, noun: string, indices: Vector = []): void => {
    const stray = indices.find((k) => !Number.isInteger(k) || k < 0 || k >= count);
    if (stray !== undefined)
      refuse(path, `there is no ${noun} ${stray}; they are counted from 0 to ${count - 1}`);
  };
  perItem("menu.worst", menu?.worst);
  perItem("sample.separate.prices", sample?.separate.prices);
  worstCase?.buyers.forEach(({ values }, i) => {
    perItem(`worstCase.buyers.${i}.values`, values);
  });
  explanation?.phases.forEach((phase, i) => {
    for (const field of ["rates", "start", "end", "allocation"] as const)
      perItem(`explanation.phases.${i}.${field}`, phase[field]);
  });
  for (const field of ["values", "allocation"] as const)
    perItem(`explanation.atom.${field}`, explanation?.atom[field]);
  among("mechanisms.bundle.items", items, "item", mechanisms.bundle?.items);
  among("sample.bundle.items", items, "item", sample?.bundle.items);
  among("mechanisms.partition.bundles", items, "item", mechanisms.partition?.bundles.flat());
  const { against } = sample ?? {};
  among(
    "sample.rows",
    menu?.options.length ?? 0,
    "option",
    sample?.rows?.map((_, k) => k),
  );
  if (against) {
    const { options, rows, switching, lowerValues } = against;
    for (const { allocation } of options) perItem("sample.against.options", allocation);
    among("sample.against", options.length, "option", [
      ...(rows?.keys() ?? []),
      ...switching.flatMap(({ from }) => from),
    ]);
    among(
      "sample.against.switching",
      menu?.options.length ?? 0,
      "option",
      switching.flatMap(({ to }) => to),
    );
    if (lowerValues && sample?.lowerValues && lowerValues.length !== sample.lowerValues.length)
      refuse("sample.against.lowerValues", "it is not as long as sample.lowerValues");
  }
  if (menu?.undercut)
    among("menu.undercut", menu.options.length, "option", [menu.undercut.row, ...menu.undercut.by]);
}
