import {
  itemNames,
  objectiveOf,
  OBJECTIVES,
  type Objective,
  type Problem,
} from "../model/problem/problem.js";
import { html } from "../report/dom.js";
import { shortName } from "../report/words.js";
import { choiceIn, element, part, select, watchForm } from "./elements.js";

/** More fields than this would bury the page. */
const MOST_COSTS = 100;

/** The controls that change the problem as it is read: its objective and its items' costs. */
export class AimForm {
  /** Only what the user set. The rest is left to the file, whose costs may follow its parameters. */
  objective: Objective | undefined;
  readonly costs = new Map<string, string>();
  private listed = "";

  constructor(onChange: () => void) {
    select("objective").append(...OBJECTIVES.map((name) => html(document, "option", {}, [name])));
    watchForm(element("aim-form", HTMLFormElement), (control) => {
      if (control instanceof HTMLInputElement)
        this.costs.set(control.dataset.item ?? "", control.value.trim() || "0");
      else this.objective = choiceIn("objective", OBJECTIVES);
      onChange();
    });
  }

  /** Starts afresh on another file. */
  open(): void {
    this.objective = undefined;
    this.costs.clear();
    this.listed = "";
    select("objective").selectedIndex = 0;
    part("cost-fields").replaceChildren();
    part("costs").hidden = true;
  }

  show(problem: Problem): void {
    select("objective").value = objectiveOf(problem);
    const names = itemNames(problem);
    // Fields that stay keep the focus, and what is being typed.
    if (this.listed === JSON.stringify(names)) return;
    this.listed = JSON.stringify(names);
    const field = (item: string, j: number) => {
      const value = this.costs.get(item) ?? (problem.costs?.[j] || "");
      const attributes = { type: "text", inputmode: "decimal", placeholder: 0, value, "data-item": item };
      return html(document, "label", {}, [`${shortName(item)} `, html(document, "input", attributes)]);
    };
    part("costs").hidden = false;
    part("cost-fields").replaceChildren(
      ...(names.length > MOST_COSTS
        ? ["With this many items, write them in the problem file."]
        : names.map(field)),
    );
  }
}
