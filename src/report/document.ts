/** An empty page for the reports to draw on, since Node has no DOM. */
export async function blankDocument(): Promise<Document> {
  const { parseHTML } = await import("linkedom");
  return parseHTML("<!doctype html><html><head></head><body></body></html>").document;
}
