// Every way for a problem to come in: the address, the catalogue, the text field, a file, a paste and a drop.
import { LIMITS } from "../base/limits.js";
import { messageOf } from "../base/words.js";
import { checkProblem } from "../model/problem/check.js";
import { html } from "../report/dom.js";
import { readAddress } from "./address.js";
import { button, element, input, select } from "./elements.js";
import type { Intake } from "./intake.js";
import type { MenuForm } from "./menu-form.js";
import { showError } from "./notices.js";

async function fetchText(name: string): Promise<string> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`it could not be loaded (status ${response.status})`);
  return response.text();
}

function openAddress(intake: Intake, menuForm: MenuForm): Promise<void> {
  const address = readAddress();
  const text = address.get("problem");
  menuForm.restore(address);
  return text === null
    ? intake.open("problem.json", () => fetchText("problem.json"))
    : intake.open("The address", () => text);
}

function openFile(intake: Intake, files: FileList | null): void {
  const file = files?.item(0);
  if (!file) return;
  void intake.open(file.name, async () => {
    if (file.size > LIMITS.fileBytes)
      throw new Error(`it has ${file.size} bytes, and the limit is ${LIMITS.fileBytes}`);
    return new Uint8Array(await file.arrayBuffer());
  });
}

function receive(intake: Intake, event: Event, data: DataTransfer | null, source: string): void {
  const typed = event.target instanceof HTMLTextAreaElement || event.target instanceof HTMLInputElement;
  if (!data || (typed && data.files.length === 0)) return;
  event.preventDefault();
  // Spreadsheets put a picture of the cells beside their text.
  const text = event.type === "drop" && data.files.length > 0 ? "" : data.getData("text/plain");
  if (text) void intake.open(source, () => text);
  else openFile(intake, data.files);
}

async function offerCatalogue(intake: Intake): Promise<void> {
  const catalogue = select("catalogue");
  try {
    const examples = JSON.parse(await fetchText("catalogue.json")) as Record<string, unknown>;
    for (const [value, data] of Object.entries(examples))
      catalogue.append(html(document, "option", { value }, [checkProblem(data).name ?? value]));
    catalogue.onchange = () => {
      const { value } = catalogue;
      if (value) void intake.open(value, () => JSON.stringify(examples[value]), value);
    };
  } catch (error) {
    showError(`The catalogue: ${messageOf(error)}`);
  }
}

/** Opens the problem in the address, and from then on whatever the user brings. */
export async function listenForSources(intake: Intake, menuForm: MenuForm): Promise<void> {
  button("load").onclick = () =>
    void intake.open("The text", () => element("text", HTMLTextAreaElement).value);
  const chooser = input("file");
  chooser.onchange = () => {
    openFile(intake, chooser.files);
    chooser.value = "";
  };
  addEventListener("hashchange", () => void openAddress(intake, menuForm));
  addEventListener("dragover", (event) => {
    event.preventDefault();
  });
  addEventListener("drop", (event) => {
    receive(intake, event, event.dataTransfer, "The dropped text");
  });
  addEventListener("paste", (event) => {
    receive(intake, event, event.clipboardData, "The pasted text");
  });
  await openAddress(intake, menuForm);
  await offerCatalogue(intake);
}
