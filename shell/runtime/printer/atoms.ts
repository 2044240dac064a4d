/** The written forms of strings, characters and symbols. */
import { charName } from "../text/char-names.ts";
import { parseNumber } from "../numbers/parse.ts";
import { options } from "./options.ts";
import { addressOf, intern, type Sym } from "../values/values.ts";

/** Whether the destination has an encoding for a character. `write` escapes those that it has none for. */
export type Encodable = (char: string) => boolean;

const ESCAPES: Record<string, string | undefined> = {
  "\x07": "\\a",
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\v": "\\v",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

function isGraphic(char: string): boolean {
  return char < "\x7f" ? char > " " : /[\p{L}\p{M}\p{N}\p{P}\p{S}]/u.test(char);
}

function hexEscape(char: string): string {
  return `\\x${char.codePointAt(0)!.toString(16)};`;
}

export function writtenString(text: string, encodable?: Encodable): string {
  if (!/[^ !#-[\]-~]/.test(text)) return `"${text}"`;
  const escaped = text.replace(/[^ !#-[\]-~]/gu, (char) => {
    if (char === "\n" && !options.print["escape-newlines"]) return char;
    return ESCAPES[char] ?? (isGraphic(char) && (encodable?.(char) ?? true) ? char : stringEscape(char));
  });
  return `"${escaped}"`;
}

function stringEscape(char: string): string {
  if (options.read["r6rs-hex-escapes"]) return hexEscape(char);
  const code = char.codePointAt(0)!;
  const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 6];
  return `\\${letter}${code.toString(16).padStart(width, "0")}`;
}

export function writtenChar(code: number, encodable?: Encodable): string {
  const char = String.fromCodePoint(code);
  if (isGraphic(char) && (encodable?.(char) ?? true)) {
    return code >= 0x300 && combines(char) ? `#\\\u25cc${char}` : `#\\${char}`;
  }
  const number = options.read["r6rs-hex-escapes"] ? `x${code.toString(16)}` : code.toString(8);
  return `#\\${charName(code) ?? number}`;
}

/** Whether the canonical combining class is not zero: only then does normalisation reorder it among marks. */
function combines(char: string): boolean {
  const [lowest, highest] = ["\u0334", "\u0345"];
  const probe = highest + char.normalize("NFD") + lowest;
  return /\p{M}/u.test(char) && probe.normalize("NFD").startsWith(lowest);
}

const ORDINARY_SYMBOL = /^[a-zA-Z!$%&*/<=>?@^_~][\w!$%&*/<=>?@^~+.-]*$/;

export function writtenSymbol(symbol: Sym): string {
  const name = writtenName(symbol.name);
  return symbol.interned ? name : `#<uninterned-symbol ${name} ${addressOf(symbol).toString(16)}>`;
}

function writtenName(name: string): string {
  if (ORDINARY_SYMBOL.test(name) || !needsQuoting(name)) return name;
  if (options.print["r7rs-symbols"]) {
    const escape = (char: string) => {
      if (char === "|") return "\\|";
      if (char === "\\" || char === "\v" || char === "\f") return hexEscape(char);
      return isGraphic(char) ? char : (ESCAPES[char] ?? hexEscape(char));
    };
    return `|${name.replace(/[^ -[\]-{}~]/gu, escape)}|`;
  }
  // Guile leaves a backslash as it is, and then cannot read the symbol back.
  const kept = (char: string) => char !== "\\" && (isConstituent(char) || /\p{Zs}/u.test(char));
  return `#{${name.replace(/[^\w -]/gu, (char) => (kept(char) ? char : hexEscape(char)))}}#`;
}

function isConstituent(char: string): boolean {
  if (char < "\x7f") return char > " " && !"()[]{}".includes(char);
  return /[\p{L}\p{M}\p{N}\p{Pd}\p{Pc}\p{Po}\p{S}\p{Co}]/u.test(char);
}

function needsQuoting(name: string): boolean {
  if (name === "" || name === "." || /^['`,\d]|[";#]/.test(name)) return true;
  if (options.print["r7rs-symbols"] && /[|\\]/.test(name)) return true;
  if ((name[0] === ":" || name.endsWith(":")) && quotesKeywordish()) return true;
  if (name[0] > "\x7f" && /^[\p{Nd}\p{Mc}\p{Me}]/u.test(name)) return true;
  for (const char of name) if (!isConstituent(char)) return true;
  try {
    return parseNumber(name) !== undefined;
  } catch {
    // It is a number that is out of range.
    return true;
  }
}

function quotesKeywordish(): boolean {
  const setting = options.print["quote-keywordish-symbols"];
  return setting === intern("reader") ? options.read.keywords !== false : setting !== false;
}
