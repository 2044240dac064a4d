/** From SRE's data type back to its notation, and to POSIX's. */
import { ANYTHING, type Assertion, quotePosix } from "../../../shell/api/patterns.ts";
import { miscError } from "../../../shell/api/primitives.ts";
import {
  arrayToList,
  CODE_LIMIT,
  CodeSet,
  FULL,
  intern,
  list,
  Str,
  type Value,
} from "../../../shell/api/values.ts";
import type { Sre } from "./data.ts";
import { ANCHOR_NAMES, CLASS_NAMES } from "./vocabulary.ts";

const operation = (operator: string, ...operands: Value[][]) =>
  arrayToList([intern(operator) as Value].concat(...operands));

/** The first and the last character of each range of `set`. */
function rangesOf(set: CodeSet): [string, string][] {
  const { bounds } = set.intersection(FULL);
  return bounds.flatMap((bound, i) =>
    i & 1 ? [] : [[String.fromCodePoint(bound), String.fromCodePoint(bounds[i + 1] - 1)]],
  );
}

export function toNotation({ form }: Sre): Value {
  const operands = (body: Sre) => (body.form.kind === "seq" ? body.form.items : [body]).map(toNotation);
  switch (form.kind) {
    case "string":
      return new Str(form.text);
    case "char-set":
      return setNotation(form.set);
    case "anchor": {
      if (form.assertion === "boundary") return operation("|", [intern("bow"), intern("eow")]);
      const plain = form.assertion.replace("text-", "");
      return intern([...ANCHOR_NAMES].find(([, assertion]) => assertion === plain)![0]);
    }
    case "seq":
    case "choice":
      return operation(form.kind === "seq" ? ":" : "|", form.items.map(toNotation));
    case "repeat": {
      const { min, max } = form;
      const body = operands(form.body);
      if (max === Infinity)
        return min > 1 ? operation(">=", [min], body) : operation(min === 0 ? "*" : "+", body);
      if (min === max) return operation("=", [min], body);
      return min === 0 && max === 1 ? operation("?", body) : operation("**", [min, max], body);
    }
    case "submatch":
    case "dsm": {
      const padded = operation("dsm", [form.pre, form.post], operands(form.body));
      if (form.kind === "dsm") return padded;
      return operation("submatch", form.pre + form.post === 0 ? operands(form.body) : [padded]);
    }
  }
}

function setNotation(set: CodeSet): Value {
  const named = [...CLASS_NAMES].find(
    ([, known]) => known === set || (known.listed && set.listed && known.equals(set)),
  );
  if (named !== undefined) return intern(named[0]);
  const negated = set.has(CODE_LIMIT - 1);
  const ranges = rangesOf(negated ? ANYTHING.difference(set) : set);
  const singles = ranges.map(([low, high]) => (low === high ? low : "")).join("");
  const pairs = ranges.map(([low, high]) => (low === high ? "" : low + high)).join("");
  const parts = [
    ...(singles ? [list(new Str(singles))] : []),
    ...(pairs ? [operation("/", [new Str(pairs)])] : []),
  ];
  return !negated && parts.length === 1 ? parts[0] : operation(negated ? "~" : "|", parts);
}

/** How loosely a POSIX string binds, by scsh's numbers. */
const GROUP = 0;
const ATOM = 1;
const BRANCH = 2;
const ALTERNATIVES = 3;

export interface PosixString {
  readonly source: string;
  readonly level: number;
  readonly parentheses: number;
  /** For each submatch, the number of its parenthesis; `false` for a deleted one. */
  readonly numbers: (number | false)[];
}

const POSIX_ANCHORS: Partial<Record<Assertion, string>> = {
  start: "^",
  end: "$",
  "text-start": "\\`",
  "text-end": "\\'",
  "word-start": "\\<",
  "word-end": "\\>",
  boundary: "\\b",
  "not-boundary": "\\B",
};

export function toPosix(sre: Sre): PosixString {
  const numbers = Array.from<unknown, number | false>({ length: sre.submatches }, () => false);
  let parentheses = 0;

  function levelOf({ form }: Sre): number {
    if (form.kind === "dsm") return levelOf(form.body);
    if (form.kind === "submatch") return GROUP;
    if (form.kind === "char-set" || (form.kind === "string" && form.text.length === 1)) return ATOM;
    return form.kind === "choice" ? ALTERNATIVES : BRANCH;
  }

  function write(part: Sre, loosest: number, used: number): string {
    const { form } = part;
    if (levelOf(part) > loosest) {
      parentheses++;
      return `(${write(part, ALTERNATIVES, used)})`;
    }
    switch (form.kind) {
      case "string":
        return quotePosix(form.text);
      case "char-set":
        return bracket(form.set);
      case "anchor": {
        const source = POSIX_ANCHORS[form.assertion];
        if (source === undefined) throw miscError("POSIX's notation has no ~S", [toNotation(part)]);
        return source;
      }
      case "seq":
      case "choice": {
        const items = form.items.map((item) =>
          write(item, levelOf(part), (used += item.submatches) - item.submatches),
        );
        return items.join(form.kind === "seq" ? "" : "|");
      }
      case "repeat":
        return write(form.body, ATOM, used) + quantifier(form.min, form.max);
      case "submatch":
        numbers[used] = ++parentheses;
        return `(${write(form.body, ALTERNATIVES, used + 1 + form.pre)})`;
      case "dsm":
        return write(form.body, loosest, used + form.pre);
    }
  }

  const source = write(sre, ALTERNATIVES, 0);
  return { source, level: levelOf(sre), parentheses, numbers };
}

function quantifier(min: number, max: number): string {
  if (max === Infinity) return ["*", "+"][min] ?? `{${min},}`;
  return min === max ? `{${min}}` : min === 0 && max === 1 ? "?" : `{${min},${max}}`;
}

/** In a bracket expression, ] must come first, ^ must not, - must come last, and [ must not precede . : or =. */
function bracket(set: CodeSet): string {
  const negated = set.has(CODE_LIMIT - 1);
  const members = (negated ? ANYTHING.difference(set) : set).difference(CodeSet.within(0, 1));
  if (members.size === 0) return negated ? "." : "[^[:print:][:cntrl:]]";
  if (members.size === 1 && !negated) return quotePosix(String.fromCodePoint(members.bounds[0]));
  const special = (chars: string) => [...chars].filter((char) => members.has(char.charCodeAt(0))).join("");
  const ordinary = rangesOf(members.difference(CodeSet.of([..."][^-"].map((char) => char.charCodeAt(0)))));
  const inside =
    special("]") +
    ordinary.map(([low, high]) => (low === high ? low : `${low}-${high}`)).join("") +
    special("[^-");
  return negated ? `[^${inside}]` : inside === "^-" ? "[-^]" : `[${inside}]`;
}
