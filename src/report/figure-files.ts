/** One plot of a report, ready to be saved. */
export interface FigureFiles {
  /** The name of both files, without an extension. */
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  /** The plot with its axes and legend. It needs no style sheet, script or other file. */
  readonly svg: string;
  /** Its numbers, with every digit. */
  readonly csv: string;
}
