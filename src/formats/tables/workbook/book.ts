import { InputError } from "../../../base/errors.js";
import { LIMITS } from "../../../base/limits.js";
import { Archive } from "./archive.js";
import { sharedStrings } from "./strings.js";
import { readStyles, type Display } from "./styles.js";
import { isTrue, visit } from "./xml.js";

/** A sheet as the workbook lists it. A chart has a tab too, but no XML of cells. */
export interface Tab {
  readonly name: string;
  readonly hidden: boolean;
  readonly xml: () => Iterable<string>;
}

/** A workbook's tabs, and what their cells refer to. */
export interface Book {
  readonly tabs: readonly Tab[];
  readonly stringAt: (index: number) => string;
  readonly styles: readonly Display[];
  readonly from1904: boolean;
  /** Whether the program that wrote it asks for every formula to be calculated when it is opened. */
  readonly awaitsCalculation: boolean;
}

interface Link {
  readonly id: string | undefined;
  readonly type: string | undefined;
  readonly path: string;
}

/** The parts to which the part at `path` refers. The archive itself has the empty path. */
function linksOf(archive: Archive, path: string): Link[] {
  const list = path.replace(/[^/]*$/, "_rels/$&.rels");
  const links: Link[] = [];
  if (!archive.has(list)) return links;
  visit(archive.text(list), {
    open(name, attribute) {
      if (name !== "Relationship" || attribute("TargetMode") === "External") return;
      const { pathname } = new URL(attribute("Target") ?? "", new URL(path, "file:///"));
      const type = attribute("Type")?.split("/").at(-1);
      links.push({ id: attribute("Id"), type, path: decodeURIComponent(pathname) });
    },
  });
  return links;
}

export function readBook(bytes: Uint8Array): Book {
  const archive = new Archive(bytes);
  const main = linksOf(archive, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const links = linksOf(archive, main);
  const tabs: Tab[] = [];
  let [from1904, awaitsCalculation] = [false, false];
  visit(archive.has(main) ? archive.text(main) : ["<workbook/>"], {
    open(name, attribute) {
      if (name === "workbookPr") from1904 ||= isTrue(attribute("date1904"));
      if (name === "calcPr") awaitsCalculation = isTrue(attribute("fullCalcOnLoad"));
      if (name !== "sheet") return;
      const id = attribute("id");
      const link = links.find((other) => other.id === id);
      tabs.push({
        name: attribute("name") ?? "",
        hidden: /hidden/i.test(attribute("state") ?? ""),
        xml: () => (link?.type === "worksheet" ? archive.text(link.path) : ["<worksheet/>"]),
      });
    },
  });
  if (tabs.length === 0)
    throw new InputError("this zip archive is not an .xlsx workbook; save the sheet as .xlsx or CSV");
  const partOf = (wanted: string, most?: number): Iterable<string> => {
    const path = links.find(({ type }) => type === wanted)?.path ?? main.replace(/[^/]*$/, `${wanted}.xml`);
    return archive.has(path) ? archive.text(path, most) : ["<none/>"];
  };
  // A sheet's texts may stand behind those of all the others, so their list has a higher limit.
  const stringAt = sharedStrings(partOf("sharedStrings", LIMITS.fileBytes));
  return { tabs, stringAt, styles: readStyles(partOf("styles")), from1904, awaitsCalculation };
}
