// Reads a formula in TeX's notation. Its TeX is written anew from what was understood, so nothing else can get through.
import { InputError } from "../base/errors.js";
import { ACCENTS, COMMANDS, FONTS, OPERATORS, SCRIPTS, SIGNS } from "./math-signs.js";

/** A formula as readable Unicode, and as TeX for use between dollar signs. */
export interface Formula {
  readonly text: string;
  readonly tex: string;
}

/** A formula may have to stay on one line of a narrow column. These limit its characters as it is read and as it is typed. */
const [MOST_SIGNS, MOST_TYPED] = [30, 200];

const NOTHING: Formula = { text: "", tex: "" };

const bracketed = (text: string): string => (/^[\p{L}\p{M}\p{N}.]*$/u.test(text) ? text : `(${text})`);

function scriptText(mark: keyof typeof SCRIPTS, text: string): string {
  const small = Array.from(text.replaceAll(" ", ""), (sign) => SCRIPTS[mark].get(sign));
  return small.includes(undefined) ? mark + bracketed(text) : small.join("");
}

class Reader {
  private readonly tokens: string[];
  /** Whether spaces count, as they do inside `\text`. */
  private isText = false;

  constructor(source: string) {
    this.tokens = source.replace(/\s+/g, " ").match(/\\[A-Za-z]+|\\?./gu) ?? [];
  }

  /** Everything up to the token `end`, or else up to the end of the formula. */
  list(end?: string): Formula {
    let [text, tex, marks] = ["", "", ""];
    for (let token = this.tokens.shift(); token !== end; token = this.tokens.shift()) {
      if (token === undefined) throw new InputError("a brace is not closed");
      const mark = token === "'" ? "^" : token;
      if (mark === "^" || mark === "_") {
        if (marks.includes(mark)) throw new InputError(`a second ${token} needs braces`);
        marks += mark;
        const script = token === "'" ? this.atom("\\prime") : this.argument(token);
        [text, tex] = [text.trimEnd() + scriptText(mark, script.text), `${tex}${mark}{${script.tex}}`];
      } else {
        const atom = this.atom(token);
        if (atom.tex !== "") marks = "";
        // A space ends a command's name.
        const joint = /\\[A-Za-z]+$/.test(tex) && /^[A-Za-z]/.test(atom.tex) ? " " : "";
        [text, tex] = [text + atom.text, tex + joint + atom.tex];
      }
    }
    // TeX drops the braces around a lone accent, and would then join its scripts to those that follow.
    const guard = end && marks && [...ACCENTS.keys()].some((accent) => tex.includes(accent)) ? "{}" : "";
    return { text: text.replace(/ +/g, " "), tex: tex + guard };
  }

  private argument(owner: string): Formula {
    const token = this.tokens.shift();
    if (token === undefined || "}^_".includes(token)) throw new InputError(`something must follow ${owner}`);
    if (token === " ") return this.argument(owner);
    return token === "{" ? this.list("}") : this.atom(token);
  }

  private atom(token: string): Formula {
    if (token === " ") return { text: " ", tex: this.isText ? "\\ " : "" };
    if (token === "}") throw new InputError("a brace is not opened");
    if (token === "{") {
      const { text, tex } = this.list("}");
      return { text, tex: `{${tex}}` };
    }
    if (/^[A-Za-z\d+\-=<>()[\],./|:;!*]$/.test(token)) return { text: token, tex: token };
    if (/^\\[{}%$]$/.test(token)) return { text: token[1], tex: token };
    if (/^\\[ ,;]$/.test(token)) return { text: " ", tex: token };
    if (token === "\\left" || token === "\\right") return NOTHING;
    if (OPERATORS.test(token)) return { text: token.slice(1), tex: token };
    const command = token === "\\|" ? "\\Vert" : (COMMANDS.get(token) ?? token);
    const sign = SIGNS.get(command);
    return sign === undefined ? this.applied(token) : { text: sign, tex: command };
  }

  /** A command with its arguments. */
  private applied(command: string): Formula {
    const [accent, font] = [ACCENTS.get(command), FONTS.get(command)];
    if (accent === undefined && font === undefined && command !== "\\sqrt" && command !== "\\frac")
      throw new InputError(`${command} is not among the signs and commands that a label may use`);
    const wasText = this.isText;
    this.isText ||= command.startsWith("\\text");
    const { text, tex } = this.argument(command);
    this.isText = wasText;
    if (font !== undefined) return { text, tex: `{${font}{${tex}}}` };
    if (accent !== undefined) return { text: text.replace(/^./u, `$&${accent}`), tex: `${command}{${tex}}` };
    if (command === "\\sqrt") {
      if (text === "[") throw new InputError("the only root that a label may use is the square root");
      return { text: `√${bracketed(text)}`, tex: `\\sqrt{${tex}}` };
    }
    const below = this.argument(command);
    return { text: `${bracketed(text)}/${bracketed(below.text)}`, tex: `\\frac{${tex}}{${below.tex}}` };
  }
}

/** @throws {InputError} that says why, if the source is not in the known part of TeX. */
export function readFormula(source: string): Formula {
  const formula = source.length > MOST_TYPED ? undefined : new Reader(source).list();
  if (!formula || formula.text.length > MOST_SIGNS)
    throw new InputError(`a formula may have at most ${MOST_SIGNS} signs`);
  if (formula.tex === "") throw new InputError("a formula is empty");
  return { ...formula, text: formula.text.trim() };
}
