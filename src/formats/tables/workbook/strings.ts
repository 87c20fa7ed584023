import { visiting, type Visitor } from "./xml.js";

/** Gathers the runs of a text, without the reading aids that Japanese has beside them. */
export class RichText implements Visitor {
  private text = "";
  private isAid = false;

  readonly open = (name: string): void => {
    if (name === "rPh") this.isAid = true;
  };

  readonly close = (name: string, text: string): void => {
    if (name === "rPh") this.isAid = false;
    else if (name === "t" && !this.isAid) this.text += text;
  };

  /** The text since the last call. A workbook writes a control character as `_x000D_`. */
  take(): string {
    const { text } = this;
    this.text = "";
    return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

/** Looks up the texts that a workbook's sheets share, and reads their list no further than it must. */
export function sharedStrings(xml: Iterable<string>): (index: number) => string {
  const [strings, rich] = [new Array<string>(), new RichText()];
  const reading = visiting(xml, {
    open: rich.open,
    close(name, text) {
      rich.close(name, text);
      if (name === "si") strings.push(rich.take());
    },
  });
  return (index) => {
    while (!(index in strings)) if (reading.next().done) throw new Error(`there is no shared text ${index}`);
    return strings[index];
  };
}
