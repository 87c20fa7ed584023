/** From a score to a figure in the objective's own terms, and back. */
export const figureOf = ({ sense }: { readonly sense: 1 | -1 }, score: number): number => 0 + sense * score;
