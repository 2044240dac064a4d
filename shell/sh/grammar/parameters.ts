/** Reading what is between `${` and `}`. */
import type { Source } from "./source.ts";
import { bareText, isName, type Operator, type Parameter, type Part, type Word } from "./tree.ts";

/** How the words inside the braces are read. */
export interface OperandReader {
  readonly source: Source;
  /** Reads up to one of `ends`, with quotes and escapes as they are outside double quotes. */
  operand(ends: string): Part[];
  /** Reads up to `}`, as inside double quotes. */
  quotedOperand(): Part[];
  arithmetic(ends: string): Word;
  /** Reads `[...]`. */
  subscript(): Word;
}

const NAME = /[A-Za-z_]\w*|\d+|[@*#?$!-]/y;
/** A `#` or `!` is a prefix only if a parameter follows it: `${#-}` is a length, and `${#-x}` is `$#` or "x". */
const PREFIX = /#(?=\w|[@*#?$!-]\})|!(?=[\w@*#?])/y;

/** The source is just after the `${` that is at `start`. */
export function readBracedParameter(reader: OperandReader, start: number, quoted: boolean): Part {
  const { source } = reader;
  const parameter = readParameter(reader, quoted);
  if (parameter !== undefined && source.take("}")) return parameter;
  reader.operand("}");
  if (!source.take("}")) source.failUnclosed("}", start);
  return { kind: "malformed", message: `${source.text.slice(start, source.at)}: bad substitution` };
}

function readParameter(reader: OperandReader, quoted: boolean): Parameter | undefined {
  const { source } = reader;
  source.look();
  const sign = source.match(PREFIX);
  if (source.sees(/\$[({]/y)) return undefined;
  let name = source.match(NAME);
  if (name === undefined) return undefined;
  while (source.peek() === "\\" && isName(name) && /\w/.test(source.look())) name += source.match(/\w+/y);
  const base = { kind: "parameter", name, braced: true } as const;
  if (sign === "!" && isName(name) && source.sees(/[@*]\}/y))
    return { ...base, prefix: source.match(/./y) === "@" ? "names@" : "names*" };
  let subscript: Parameter["subscript"];
  if (source.look() === "[" && isName(name)) {
    if (!source.sees(/\[[^}]*[\]${]|\[[^}]*$/y)) return undefined;
    subscript = reader.subscript();
    if (subscript.text === "") return undefined;
    const text = bareText(subscript.parts);
    if (text === "@" || text === "*") subscript = text;
  }
  const ended = source.look() === "}";
  if (sign === "#") return ended ? { ...base, subscript, prefix: "length" } : undefined;
  const prefix = sign && (ended && typeof subscript === "string" ? "keys" : "indirect");
  const operator = ended ? undefined : readOperator(reader, quoted);
  return ended || operator ? { ...base, subscript, prefix: prefix || undefined, operator } : undefined;
}

function readOperator(reader: OperandReader, quoted: boolean): Operator | undefined {
  const { source } = reader;
  const sign = source.match(/:?[-=?+]|##?|%%?|\/\/?|\^\^?|,,?|~~?|:(?!\})|@[QEPAKakUuL]/y);
  switch (sign) {
    case undefined:
      return undefined;
    case "#":
    case "##":
    case "%":
    case "%%":
      return { kind: "strip", sign, pattern: reader.operand("}") };
    case "/":
    case "//": {
      const slash: Part[] =
        sign === "//" && source.take("/") ? [{ kind: "text", text: "/", quoted: true }] : [];
      const pattern = slash.concat(reader.operand("/}"));
      const replacement = source.take("/") ? reader.operand("}") : [];
      return { kind: "replace", all: sign === "//", pattern, replacement };
    }
    case ":": {
      const offset = reader.arithmetic(":}").parts;
      return { kind: "slice", offset, length: source.take(":") ? reader.arithmetic("}").parts : undefined };
    }
  }
  if (sign[0] === "@") return { kind: "transform", letter: sign[1] };
  if ("^,~".includes(sign[0])) return { kind: "case", sign, pattern: reader.operand("}") };
  const word = quoted ? reader.quotedOperand() : reader.operand("}");
  return { kind: "default", sign: sign.at(-1) as "-" | "=" | "?" | "+", colon: sign[0] === ":", word };
}
