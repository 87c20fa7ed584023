/** The style sheet of the reports, which the explorer builds on. */
export const STYLE = `
:root { color-scheme: light; color: #1b1f24; background: white; font: 16px/1.45 system-ui, sans-serif }
*, *::before { box-sizing: border-box }
body { margin: 0 auto; max-width: 78rem; padding: 1rem 1rem 3rem; overflow-wrap: break-word }
h1 { font-size: 1.7rem; line-height: 1.2; margin: .6rem 0 }
h2 { font-size: 1.2rem; margin: 2rem 0 .7rem; padding-bottom: .2rem; border-bottom: 1px solid #d5d9df }
h3 { font-size: .95rem; margin: .6rem 0 .3rem }
p, ul { margin: .5rem 0; max-width: 54rem }
ul { padding-left: 1.2rem }
a, [data-save] { color: #005a8d }
.verdict { font-size: 1.2rem; margin: 1rem 0; padding: .7rem 1rem; background: #eef5fa; border-left: 4px solid #0072b2 }
.note, figcaption { font-size: .85rem; color: #4c5561 }
.figures { display: grid; gap: 1rem 1.4rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 21rem), 1fr)) }
figure { margin: 0; min-width: 0 }
figure svg { display: block; width: 100%; max-width: 28rem; height: auto }
.large .figures { grid-template-columns: repeat(auto-fill, minmax(min(100%, 30rem), 1fr)) }
.large figure svg { max-width: 31rem }
[data-save] { font: inherit; padding: .2rem 0; border: 0; background: none; text-decoration: underline; cursor: pointer }
.beside { display: flex; flex-wrap: wrap; gap: 1rem 2rem; align-items: start }
.beside > .figures { flex: 0 1 25rem }
.beside > .scroll { flex: 1 1 26rem }
.case { columns: 28rem; column-gap: 2rem }
.case > * { break-inside: avoid; padding-bottom: .6rem }
.case p { margin: 0 0 .3rem }
.case td { white-space: nowrap }
.case > .long { column-span: all }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums }
th, td { padding: .22rem .6rem; border-bottom: 1px solid #e3e6ea; text-align: right; vertical-align: top }
thead th { border-bottom-color: #1b1f24; vertical-align: bottom; max-width: 12rem }
tbody th { font-weight: normal }
th:first-child, .words th, .words td, .offers th:last-child, .offers td:last-child { text-align: left }
@media (max-width: 30rem) { th, td { padding: .22rem .35rem } .verdict { font-size: 1.05rem } }
@media screen and (max-width: 30rem) {
  .crowded, .crowded tbody { display: block }
  .crowded thead { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); display: block }
  .crowded tr { display: flex; flex-wrap: wrap; padding: .3rem 0; border-bottom: 1px solid #d5d9df }
  .crowded tbody :is(th, td) { min-width: 33%; padding: .1rem .5rem .1rem 0; border: 0; text-align: left; overflow-wrap: anywhere }
  .crowded tbody th { font-weight: bold }
  .crowded td:empty { display: none }
  .crowded [data-label]::before { content: attr(data-label); display: block; font-size: .75rem; font-weight: normal; color: #4c5561 }
}
@page { margin: 16mm }
@media print {
  :root { font-size: 10pt }
  body { padding: 0 }
  [data-save], a[download] { display: none }
  .figures, .large .figures { grid-template-columns: 1fr 1fr }
  :is(h1, p):has(~ section .case) { margin: .2rem 0 }
  p:has(~ section .case), .verdict:has(~ section .case) { font-size: 8.5pt; line-height: 1.25 }
  .verdict:has(~ section .case) { padding: .3rem .6rem; font-size: 10pt }
  h2:has(~ .case) { margin: .6rem 0 .4rem }
  .case { columns: 2; column-gap: 1.2rem; font-size: 8pt; line-height: 1.25 }
  .case table { width: 100%; font-size: 7pt; line-height: 1.1 }
  .case :is(th, td) { padding: .05rem .25rem }
  .beside > .figures { grid-template-columns: 1fr; flex-basis: 21rem }
  figure, tr, .beside { break-inside: avoid }
  h2, h3, h2 + p { break-after: avoid }
  .scroll { overflow: visible }
  .wide tr { display: flex; flex-wrap: wrap; border-bottom: 1px solid #1b1f24 }
  .wide th, .wide td { width: 8.3%; padding: 0 .2rem; border: 0; font-size: 7pt }
}
`;
