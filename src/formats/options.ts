/** How to read a file where its name and content do not tell. Each field is also a flag of the command line. */
export interface ReadOptions {
  /** Only its extension is used, to choose the format. */
  readonly fileName?: string;
  readonly format?: "json" | "csv" | "ine" | "ext" | "ieq" | "poi";
  /** The set that a list of valuations stands for. The default is `hull`. */
  readonly as?: "points" | "hull" | "box";
  /** The columns of a table of valuations that are items, by name or by position from 1. */
  readonly columns?: readonly string[];
  /** A table's decimal mark. */
  readonly decimal?: "point" | "comma";
  /** A label of the WHATWG Encoding Standard, such as `windows-1250`. */
  readonly encoding?: string;
  /** The character between a table's cells, or `tab` or `space`. */
  readonly delimiter?: string;
  /** Whether a table has a row of names. */
  readonly header?: boolean;
}
