/** Format strings, parsed into text and directives. */
import { type Irritant, miscError, type StandardError } from "../../../shell/api/primitives.ts";

/** A number or a character's code; the next argument; the count of arguments left; or nothing. */
export type Parameter = number | "v" | "#" | undefined;

export interface Directive {
  /** In lower case. */
  readonly code: string;
  readonly parameters: readonly Parameter[];
  readonly colon: boolean;
  readonly at: boolean;
  /** What `~(`, `~{` or `~[` encloses. Only the last has several. */
  readonly clauses: Template[];
  /** Whether the last clause follows `~:;`. */
  hasDefault: boolean;
  /** The format string, and where the directive lies in it. */
  readonly source: string;
  readonly start: number;
  readonly end: number;
}

export type Template = (string | Directive)[];

export function formatError(
  { source, start, end }: Pick<Directive, "source" | "start" | "end">,
  complaint: string,
  culprit?: Irritant,
): StandardError {
  const message = `error in format: ${complaint}, at ~a in ~s`;
  return miscError(
    message,
    [...(culprit === undefined ? [] : [culprit]), source.slice(start, end), source],
    false,
  );
}

const CODES = "ascdxobrfheg$ipy?k*t~%&_/|!^";
const CLOSERS: Record<string, string | undefined> = { "(": ")", "{": "}", "[": "]" };
const PARAMETER = /[+-]?\d+|'.|[vV#]/suy;
const BLANKS = /\s*/y;
const MOST_CACHED = 500;

const cache = new Map<string, Template>();

export function parseTemplate(source: string): Template {
  let template = cache.get(source);
  if (template === undefined) {
    if (cache.size === MOST_CACHED) cache.clear();
    cache.set(source, (template = parse(source)));
  }
  return template;
}

function parse(source: string): Template {
  const whole: Template = [];
  const open: Directive[] = [];
  for (let from = 0; from < source.length;) {
    const block = open.at(-1);
    const template = block?.clauses.at(-1) ?? whole;
    const tilde = source.indexOf("~", from);
    if (tilde !== from || tilde === source.length - 1) {
      template.push(source.slice(from, (from = tilde > from ? tilde : source.length)));
      continue;
    }
    const directive = parseDirective(source, tilde);
    const { code } = directive;
    from = directive.end;
    if (CODES.includes(code)) {
      template.push(directive);
    } else if (CLOSERS[code] !== undefined) {
      directive.clauses.push([]);
      template.push(directive);
      open.push(directive);
    } else if (code === "\n") {
      if (directive.at) template.push("\n");
      BLANKS.lastIndex = from;
      if (!directive.colon && BLANKS.test(source)) from = BLANKS.lastIndex;
    } else if (code === ";" && block?.code === "[") {
      block.clauses.push([]);
      block.hasDefault = directive.colon;
    } else if (block !== undefined && code === CLOSERS[block.code]) {
      open.pop();
    } else {
      throw formatError(directive, ";)}]".includes(code) ? "nothing open matches this" : "unknown directive");
    }
  }
  if (open.length > 0) throw formatError(open.at(-1)!, "this is never closed");
  return whole;
}

function parseDirective(source: string, start: number): Directive {
  const parameters: Parameter[] = [];
  let end = start + 1;
  while (!/[a-uw-z%]/i.test(source[end] ?? "a")) {
    PARAMETER.lastIndex = end;
    const word = PARAMETER.exec(source)?.[0];
    if (word === undefined && source[end] !== ",") break;
    parameters.push(word === undefined ? undefined : parameterFor(word));
    end += word?.length ?? 0;
    if (source[end] === ",") end++;
  }
  let colon = false;
  let at = false;
  for (; source[end] === ":" || source[end] === "@"; end++) {
    if (source[end] === ":") colon = true;
    else at = true;
  }
  if (end >= source.length) throw formatError({ source, start, end }, "the directive is unfinished");
  const code = String.fromCodePoint(source.codePointAt(end)!);
  end += code.length;
  return {
    code: code.toLowerCase(),
    parameters,
    colon,
    at,
    clauses: [],
    hasDefault: false,
    source,
    start,
    end,
  };
}

function parameterFor(word: string): Parameter {
  if (word[0] === "'") return word.codePointAt(1);
  return word === "#" ? word : word.toLowerCase() === "v" ? "v" : Number(word);
}
