import { LIMITS } from "../base/limits.js";
import { editable, formatProblem, parseWrittenProblem } from "../formats/problem.js";
import { html } from "../report/dom.js";
import { checkProblem } from "../problem/check.js";
import type { Problem } from "../problem/problem.js";
import type { ProblemInput } from "../problem/written.js";
import { readAddress, writeAddress } from "./address.js";
import { button, element, input, part } from "./elements.js";
import { messageOf } from "./messages.js";

/** A longer text makes its field too slow to type in. */
const LONGEST_TEXT = 200_000;

/** Milliseconds of quiet before the address is rewritten: browsers throttle pages that do it on every key. */
const QUIET = 200;

async function fetchText(name: string): Promise<string> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`it could not be loaded (status ${response.status})`);
  return response.text();
}

function showError(message: string): void {
  part("error").textContent = message;
  part("error").scrollIntoView({ block: "nearest" });
}

/** Every way for a problem to come in: the address, the catalogue, the text field, a file, a paste and a drop. */
export class Sources {
  private readonly catalogue = element("catalogue", HTMLSelectElement);
  private readonly text = element("text", HTMLTextAreaElement);
  private timer: ReturnType<typeof setTimeout> | undefined;
  private latest = 0;

  constructor(private readonly onLoad: (problem: Problem) => void) {
    button("load").onclick = () => void this.load("The text", () => this.text.value);
    const chooser = input("file");
    chooser.onchange = () => {
      this.loadFile(chooser.files);
      chooser.value = "";
    };
    addEventListener("hashchange", () => void this.loadAddress());
    addEventListener("dragover", (event) => {
      event.preventDefault();
    });
    addEventListener("drop", (event) => {
      this.receive(event, event.dataTransfer, "The dropped text");
    });
    addEventListener("paste", (event) => {
      this.receive(event, event.clipboardData, "The pasted text");
    });
  }

  async start(): Promise<void> {
    await this.loadAddress();
    try {
      const examples = JSON.parse(await fetchText("catalogue.json")) as Record<string, unknown>;
      for (const [value, data] of Object.entries(examples))
        this.catalogue.append(html(document, "option", { value }, [checkProblem(data).name ?? value]));
      this.catalogue.onchange = () => {
        const { value } = this.catalogue;
        if (value) void this.load(value, () => JSON.stringify(examples[value]), value);
      };
    } catch (error) {
      showError(`The catalogue: ${messageOf(error)}`);
    }
  }

  /** Makes the text field and the address follow the problem. */
  reflect(problem: ProblemInput, notes: readonly string[] = [], example = ""): void {
    const text = formatProblem(problem);
    this.text.value = text.length <= LONGEST_TEXT ? text : "";
    this.catalogue.value = example;
    part("input-notes").textContent = notes.join(" ");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (!writeAddress(problem))
        part("input-notes").append(" This problem is too large for the address: share its file.");
    }, QUIET);
  }

  private loadAddress(): Promise<void> {
    const text = readAddress();
    return text === null
      ? this.load("problem.json", () => fetchText("problem.json"))
      : this.load("The address", () => text);
  }

  private receive(event: Event, data: DataTransfer | null, source: string): void {
    const typed = event.target instanceof HTMLTextAreaElement || event.target instanceof HTMLInputElement;
    if (!data || (typed && data.files.length === 0)) return;
    event.preventDefault();
    // Spreadsheets put a picture of the cells beside their text.
    const text = event.type === "drop" && data.files.length > 0 ? "" : data.getData("text/plain");
    if (text) void this.load(source, () => text);
    else this.loadFile(data.files);
  }

  private loadFile(files: FileList | null): void {
    const file = files?.item(0);
    if (!file) return;
    void this.load(file.name, async () => {
      if (file.size > LIMITS.fileBytes)
        throw new Error(`it has ${file.size} bytes, and the limit is ${LIMITS.fileBytes}`);
      return new Uint8Array(await file.arrayBuffer());
    });
  }

  /** A problem that cannot be read leaves the present one in place. */
  private async load(
    source: string,
    read: () => string | Promise<string | Uint8Array>,
    example = "",
  ): Promise<void> {
    const turn = ++this.latest;
    try {
      const content = await read();
      if (turn !== this.latest) return;
      const reading = parseWrittenProblem(content, { fileName: source });
      this.reflect(editable(reading), reading.notes, example);
      this.onLoad(reading.problem);
    } catch (error) {
      if (turn === this.latest) showError(`${source}: ${messageOf(error)}`);
    }
  }
}
