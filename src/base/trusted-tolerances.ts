/** The tolerances that `verify` rests on and shares with the solvers. Each is a share of what its line names. */
export const TRUSTED = {
  subnormal: 1e-300, // an amount: under it a product may have lost digits to underflow
  clearSlack: 1e-11, // of a row's terms: with more room, a rounded point meets it and so does the exact one
  tie: 1e-13, // of the buyer's total: utilities this close are a tie, so that 0.1 + 0.2 buys at 0.3
  outOfReach: 1e-11, // of his total and the prices: an option that trails by more is in no tie, however 1,000 items round
  unionWidth: 1e-2, // of the answer: the default tolerance on a union, where the error is of first order
  leastAnswer: 1e-6, // of the score's unit: a smaller answer is measured as if it were this large, since it may be 0
  probabilities: 1e-6, // lets them be typed to seven digits, as in 0.3333333
  symmetry: 1e-12, // of the diagonal: lets a computed covariance differ from its transpose by rounding
};
