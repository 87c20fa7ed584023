import { existsSync } from "node:fs";
import { join, parse } from "node:path";
import type { Buyers } from "../model/options.js";
import type { Result } from "../model/result.js";
import type { SweepResult } from "../sweep/result.js";
import { Destinations, type Destination } from "./destination.js";
import { EXIT, messageOf, OutputError } from "./failure.js";
import { prepareFolder } from "./folder.js";
import { tell } from "./terminal.js";
import { save } from "./write-file.js";

/** The flags of every command that can publish what it has found. */
export interface PublishFlags {
  readonly report?: string;
  readonly latex?: string;
  readonly figures?: string;
  readonly digits?: number;
}

type FileFlag = "out" | "menu" | "report" | "latex";

async function reportFile(subject: Result | SweepResult, buyers?: Buyers): Promise<string> {
  const document = await (await import("../report/document.js")).blankDocument();
  return "format" in subject
    ? (await import("../report/page/result.js")).renderReport(subject, document, buyers)
    : (await import("../report/page/sweep.js")).renderSweepReport(subject, document);
}

async function latexFile(
  subject: Result | SweepResult,
  { kind, name }: Destination,
  digits?: number,
): Promise<string> {
  const { formatLatex } = await import("../report/latex/latex.js");
  // Labels start with the file's name, so that one paper can take several files.
  return formatLatex(subject, { name: kind === "file" ? parse(name).name : undefined, digits });
}

/** Tells of a failure, and goes on: one file that fails must not cost the others, nor the answer on the screen. */
async function attempting(flag: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    const message = messageOf(error);
    tell(message.startsWith(`--${flag} `) ? message : `--${flag}: ${message}`);
    process.exitCode = EXIT.failed;
  }
}

/** The files that a command's flags ask for. They are checked before the work starts, so that a slip costs no time. */
export class Outputs {
  readonly destinations: Destinations;
  readonly files: Partial<Record<FileFlag, Destination>>;
  private readonly figures?: string;
  private readonly digits?: number;

  constructor(
    { out, menu, report, latex, figures, digits }: PublishFlags & Partial<Record<FileFlag, string>>,
    ...inputPaths: (string | undefined)[]
  ) {
    prepareFolder("figures", figures);
    this.figures = figures;
    this.digits = digits;
    this.destinations = new Destinations(...inputPaths);
    this.files = this.destinations.claimAll({ out, menu, report, latex });
  }

  /** The flag, if any, whose file goes to standard output. */
  get onStdout(): string | undefined {
    return Object.entries(this.files).find(([, { kind }]) => kind === "stdout")?.[0];
  }

  /** Writes a flag's file, if that was asked for. */
  async write(flag: FileFlag, text: (destination: Destination) => Promise<string>): Promise<void> {
    const destination = this.files[flag];
    if (destination) await attempting(flag, async () => save(destination, await text(destination)));
  }

  /** Writes what `PublishFlags` ask for. */
  async publish(subject: Result | SweepResult, buyers?: Buyers): Promise<void> {
    await this.write("report", () => reportFile(subject, buyers));
    await this.write("latex", (destination) => latexFile(subject, destination, this.digits));
    const folder = this.figures;
    if (folder !== undefined) await attempting("figures", () => this.writeFigures(folder, subject, buyers));
  }

  /**
   * A plot's place. The user did not choose its name, so it gives way to this command's other files, and to an SVG or a
   * CSV that stands alone, since a plot always has both.
   */
  private stemOf(folder: string, name: string): string {
    const stem = join(folder, name);
    const [svg, csv] = [`${stem}.svg`, `${stem}.csv`];
    const present = [svg, csv].filter((path) => existsSync(path));
    const kept =
      present.length === 1 ? present[0] : [svg, csv].find((path) => this.destinations.isInUse(path));
    if (!kept) return stem;
    tell(`--figures: note: to keep ${kept}, that plot is named ${name}-plot.`);
    return this.stemOf(folder, `${name}-plot`);
  }

  private async writeFigures(folder: string, subject: Result | SweepResult, buyers?: Buyers): Promise<void> {
    const figures = await (await import("../report/figures.js")).renderFigures(subject, { buyers });
    if (figures.length === 0) throw new OutputError("no point was solved, so there is nothing to plot");
    // Every path is checked before any is written.
    const files = figures.flatMap((figure) => {
      const stem = this.stemOf(folder, figure.name);
      return (["svg", "csv"] as const).map(
        (kind) => [this.destinations.claim("figures", `${stem}.${kind}`), figure[kind]] as const,
      );
    });
    for (const [destination, text] of files) await attempting("figures", () => save(destination, text));
  }
}
