// The part of TeX's mathematics that a label may use. LaTeX has every command here without a package.

/** A table that is written as pairs of a command and its sign. */
const signsIn = (pairs: string): ReadonlyMap<string, string> =>
  new Map(Array.from(pairs.matchAll(/(\S+) (\S+)/g), ([, name, sign]) => [`\\${name}`, sign]));

/** Each command that stands for one sign. */
export const SIGNS = signsIn(`
  alpha α beta β gamma γ delta δ varepsilon ε epsilon ϵ zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ
  mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ varphi φ phi ϕ chi χ psi ψ omega ω
  Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω ell ℓ
  le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ in ∈ to → mid ∣ times × div ÷ cdot ⋅ pm ± ast ∗ star ⋆
  infty ∞ partial ∂ sum ∑ prod ∏ top ⊤ prime ′ langle ⟨ rangle ⟩ Vert ‖`);

/** The first command for each of those signs. */
export const COMMANDS: ReadonlyMap<string, string> = new Map(
  Array.from(SIGNS, ([command, sign]) => [sign, command] as const).reverse(),
);

/** Each accent, with the mark that combines with the letter before it. */
export const ACCENTS = signsIn(
  "bar \u0304 overline \u0305 underline \u0332 hat \u0302 widehat \u0302 tilde \u0303 widetilde \u0303 dot \u0307 vec \u20d7",
);

export const OPERATORS = /^\\(log|ln|exp|max|min|sup|inf|det|Pr)$/;

/** Each command that picks a typeface, with what LaTeX is given for it. Blackboard letters are bold without their package. */
export const FONTS: ReadonlyMap<string, string> = new Map([
  ...["rm", "bf", "it", "sf", "cal"].map((face) => [`\\math${face}`, `\\math${face}`] as const),
  ["\\mathbb", String.raw`\csname math\ifdefined\mathbb bb\else bf\fi\endcsname`],
  ["\\operatorname", "\\mathrm"],
  ["\\text", "\\mathrm"],
  ["\\textrm", "\\mathrm"],
]);

const scriptsIn = (plain: string, small: string): ReadonlyMap<string, string> =>
  new Map(Array.from(small, (sign, k) => [plain[k], sign]));

/** The characters that Unicode has as subscripts and as superscripts. */
export const SCRIPTS = {
  _: scriptsIn("0123456789+-=(),aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎,ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"),
  "^": scriptsIn("0123456789+-=()*∗′inT⊤", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾**′ⁱⁿᵀᵀ"),
};
