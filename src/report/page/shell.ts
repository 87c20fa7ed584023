import { html } from "../dom.js";
import { STYLE } from "./style.js";

/** The browser itself then refuses any request that the page might make. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/** Saves a plot from the page's own drawing, so that the file need not hold each plot twice. */
const SCRIPT = `
document.addEventListener("click", ({ target }) => {
  if (!target.dataset.save) return;
  const text = new XMLSerializer().serializeToString(target.closest("figure").querySelector("svg"));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  link.download = target.dataset.save;
  link.click();
});
`;

/** A whole HTML file that needs nothing else. */
export function standalonePage(document: Document, title: string, body: readonly Node[]): string {
  // Not every DOM escapes the text of a title element.
  const escaped = title.replace(/[&<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${escaped}</title>
<style>${STYLE}</style>
</head>
<body>
${html(document, "main", {}, [html(document, "h1", {}, [title]), ...body]).outerHTML}
<script>${SCRIPT}</script>
</body>
</html>
`;
}
