// Every way for a problem to come in: the address, the catalogue, the text field, a file, a paste and a drop.
import { LIMITS } from "../base/limits.js";
import { messageOf } from "../base/words.js";
import { checkProblem } from "../model/problem/check.js";
import { html } from "../report/dom.js";
import { keptWork } from "./address.js";
import { button, element, input, select } from "./elements.js";
import type { Intake } from "./intake.js";
import { workIn } from "./link.js";
import { withSource, type Source } from "./work.js";

async function fetchText(name: string): Promise<string> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`it could not be loaded (status ${response.status})`);
  return response.text();
}

function openSource(
  intake: Intake,
  source: Omit<Source, "content">,
  fetch: () => string | Promise<Source["content"]>,
): Promise<void> {
  return intake.open(source.isTyped ? "text" : "file", source.name, async () => {
    const whole = { ...source, content: await fetch() };
    return (present) => withSource(present, whole);
  });
}

function openAddress(intake: Intake): Promise<void> {
  const [kept, fragment] = [keptWork(), location.hash];
  if (!kept && fragment === "")
    return openSource(intake, { name: "problem.json" }, () => fetchText("problem.json"));
  return intake.open(kept ? "tab" : "link", "The link", () => {
    const work = kept ?? workIn(fragment);
    return () => work;
  });
}

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > LIMITS.fileBytes)
    throw new Error(`it has ${file.size} bytes, and the limit is ${LIMITS.fileBytes}`);
  return new Uint8Array(await file.arrayBuffer());
}

function openFile(intake: Intake, files: FileList | null): void {
  const file = files?.item(0);
  if (file) void openSource(intake, { name: file.name }, () => bytesOf(file));
}

function receive(intake: Intake, event: Event, data: DataTransfer | null, name: string): void {
  const typed = event.target instanceof HTMLTextAreaElement || event.target instanceof HTMLInputElement;
  if (!data || (typed && data.files.length === 0)) return;
  event.preventDefault();
  // Spreadsheets put a picture of the cells beside their text.
  const text = event.type === "drop" && data.files.length > 0 ? "" : data.getData("text/plain");
  if (text) void openSource(intake, { name }, () => text);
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
      if (value)
        void openSource(intake, { name: value, example: value }, () => JSON.stringify(examples[value]));
    };
  } catch (error) {
    catalogue.options[0].text = `The catalogue: ${messageOf(error)}`;
  }
}

/** Opens the problem in the address, and from then on whatever the user brings. */
export async function listenForSources(intake: Intake): Promise<void> {
  button("load").onclick = () =>
    void openSource(
      intake,
      { name: "The text", isTyped: true },
      () => element("text", HTMLTextAreaElement).value,
    );
  const chooser = input("file");
  chooser.onchange = () => {
    openFile(intake, chooser.files);
    chooser.value = "";
  };
  addEventListener("hashchange", () => void openAddress(intake));
  addEventListener("dragover", (event) => {
    event.preventDefault();
  });
  addEventListener("drop", (event) => {
    receive(intake, event, event.dataTransfer, "The dropped text");
  });
  addEventListener("paste", (event) => {
    receive(intake, event, event.clipboardData, "The pasted text");
  });
  await Promise.all([openAddress(intake), offerCatalogue(intake)]);
}
