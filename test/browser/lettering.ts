import type { Page } from "playwright-core";

/** Smaller text than this, in pixels on the screen, is hard to read. */
const SMALLEST = 10.5;

/** The texts in a page's plots that are cut off or too small, or that lie on another text, a swatch or the marks. */
export function letteringFaults(page: Page): Promise<string[]> {
  return page.$$eval(
    'svg[role="img"]',
    (plots, smallest) =>
      plots.flatMap((plot) => {
        const frame = plot.getBoundingClientRect();
        const others = ".legend > g > :not(g, text), [aria-hidden]:not(.legend):is(g):not(:has(text)) > *";
        const texts = [...plot.querySelectorAll("text")];
        const boxes = [...texts, ...plot.querySelectorAll(others)].map((element) => ({
          name: element.textContent || `a ${element.localName}`,
          box: element.getBoundingClientRect(),
        }));
        const faults = texts.flatMap((text, k) => {
          const { name, box } = boxes[k];
          const { a, b } = text.getScreenCTM()!;
          const size = parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
          const isCut =
            box.left < frame.left ||
            box.right > frame.right ||
            box.top < frame.top ||
            box.bottom > frame.bottom;
          // A text's box is taller than its letters, so those of two lines may share a pixel.
          const under = boxes
            .slice(k + 1)
            .filter(
              ({ box: other }) =>
                Math.min(box.right, other.right) - Math.max(box.left, other.left) > 1.5 &&
                Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > 1.5,
            );
          return [
            ...(isCut ? [`"${name}" is cut off`] : []),
            ...(size < smallest ? [`"${name}" is ${size.toFixed(1)} pixels high`] : []),
            ...under.map((other) => `"${name}" lies on "${other.name}"`),
          ];
        });
        return faults.map((fault) => `${plot.getAttribute("aria-label")}: ${fault}`);
      }),
    SMALLEST,
  );
}
