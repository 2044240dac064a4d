/**
 * Between .env text and variables, much as sh and Docker Compose read it. npm's `dotenv` is not used, because it passes
 * over bad lines in silence and cuts a password at a #.
 */
import { getenv } from "../../../posix/environment.ts";
import { doubleToString } from "../../../shell/api/numbers.ts";
import { Str } from "../../../shell/api/values.ts";
import type { Source } from "./source.ts";
import { topTable, type Tree, unwritable } from "./trees.ts";

const NAME = String.raw`[\p{L}_][\p{L}\d_.-]*`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, "u");
const FILLER = /(?:\s+|#[^\n]*)*/y;
const ASSIGNMENT = new RegExp(String.raw`(?:export[ \t]+)?(${NAME})[^\S\n]*(?:=|:(?=\s))`, "uy");
const OPENING_QUOTE = /[^\S\n]*(?=["'`])/y;
/** In single quotes, sh's '\'' stands for a quote. */
const QUOTED = /"([^"\\]*(?:\\[^][^"\\]*)*)"|'([^']*(?:'\\''[^']*)*)'|`([^`]*)`/y;
const UNQUOTED = /[^\n]*/y;
const LINE_END = /[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;
const ESCAPE_OR_VARIABLE = /\\([^])|\$([A-Za-z_]\w*)|\$\{([A-Za-z_]\w*)(?:(:?-)([^}]*))?\}/g;
const ESCAPES: Record<string, string | undefined> = {
  ...{ n: "\n", r: "\r", t: "\t", "\n": "" },
  ...{ '"': '"', "\\": "\\", $: "$", "`": "`" },
};

export function readDotenv(source: Source, expands: boolean): Map<string, string> {
  const variables = new Map<string, string>();
  let at = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(source.text);
    if (found !== null) at = pattern.lastIndex;
    return found;
  }

  function interpret(text: string, start: number, escapes: boolean): string {
    return text.replace(
      ESCAPE_OR_VARIABLE,
      (whole, escaped?: string, bare?: string, braced?: string, sign?: string, fallback?: string) => {
        if (escaped !== undefined)
          return escapes || (expands && escaped === "$") ? (ESCAPES[escaped] ?? whole) : whole;
        if (!expands) return whole;
        const name = (bare ?? braced)!;
        const value = variables.get(name) ?? getenv(name);
        if (sign !== undefined && (value === undefined || (value === "" && sign === ":-")))
          return interpret(fallback!, start, false);
        if (value === undefined)
          throw source.error(start, `${name} is not set; \${${name}:-} would allow that`);
        return value;
      },
    );
  }

  function takeValue(): string {
    if (take(OPENING_QUOTE) === null) {
      const start = at;
      return interpret(take(UNQUOTED)![0].replace(/\s#.*/s, "").trim(), start, false);
    }
    const start = at;
    const [whole, double, single, back] = take(QUOTED) ?? [];
    if (whole === undefined) throw source.error(start, "this quote is never closed");
    if (take(LINE_END) === null) {
      if (whole.includes("\n")) throw source.error(start, "this quote is not closed where the value ends");
      throw source.error(at, "text follows the closing quote");
    }
    return double === undefined ? (single?.replaceAll("'\\''", "'") ?? back) : interpret(double, start, true);
  }

  for (take(FILLER); at < source.text.length; take(FILLER)) {
    const name = take(ASSIGNMENT)?.[1];
    if (name === undefined) throw source.error(at, "expected NAME=VALUE");
    variables.set(name, takeValue());
  }
  return variables;
}

export function dotenvText(tree: Tree): string {
  return Array.from(topTable(tree, "dotenv"), ([name, item]) => {
    if (!WHOLE_NAME.test(name))
      throw unwritable("dotenv", JSON.stringify(name), "", "it is not a variable's name");
    if (typeof item === "object" && !(item instanceof Str))
      throw unwritable(
        "dotenv",
        "this value",
        `.${name}`,
        "a variable holds only text, a number or a boolean",
      );
    const text =
      item instanceof Str ? item.text : typeof item === "number" ? doubleToString(item) : String(item);
    return `${name}=${quoted(text)}\n`;
  }).join("");
}

/** sh reads the result in the same way, unless it has a CR. */
function quoted(text: string): string {
  if (/^[\w@%+=:,./-]*$/.test(text)) return text;
  if (!/['\r]/.test(text)) return `'${text}'`;
  return `"${text.replace(/["\\$`]/g, "\\$&").replaceAll("\r", "\\r")}"`;
}
