import { element, input, numberIn, select, textIn, watchForm } from "./elements.js";
import type { Settings } from "./messages.js";

const NUMBERS = ["options", "round", "round-chances", "time-limit"];

/** The controls that restrict the menu, and the time limit. They stay as they are from one problem to the next. */
export class MenuForm {
  constructor(onChange: () => void) {
    watchForm(element("menu-form", HTMLFormElement), () => {
      this.followKind();
      onChange();
    });
  }

  get settings(): Settings {
    const [options, round, roundChances, timeLimit] = NUMBERS.map(numberIn);
    const kind = textIn("kind");
    const [deterministic, combine] = [kind === "deterministic", kind === "combine"];
    return { options, round, roundChances, timeLimit, deterministic, combine };
  }

  /** The controls that are set, for the address. */
  get fields(): [name: string, value: string][] {
    return ["kind", ...NUMBERS].flatMap((id) => {
      const value = textIn(id);
      return value === undefined ? [] : [[id, value]];
    });
  }

  restore(address: URLSearchParams): void {
    const kind = select("kind");
    kind.value = address.get("kind") ?? "";
    kind.selectedIndex = Math.max(0, kind.selectedIndex);
    for (const id of NUMBERS) input(id).value = address.get(id) ?? "";
    this.followKind();
  }

  /** A price list has no chances to round. */
  private followKind(): void {
    input("round-chances").disabled = textIn("kind") !== undefined;
  }
}
