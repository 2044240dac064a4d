/** scsh's regexp data type, and the constructors that simplify as they build. */
import {
  type Assertion,
  Matcher,
  MAX_NESTING,
  NOT_START,
  PatternError,
  Regexp,
  type Searcher,
  syntaxError,
  TOO_BIG,
  type Tree,
} from "../../../shell/api/patterns.ts";
import { miscError } from "../../../shell/api/primitives.ts";
import { anyCase, CodeSet } from "../../../shell/api/values.ts";

/** `pre` and `post` count deleted submatches: numbers that are taken, before and after `body`, but never match. */
export type Form =
  | { readonly kind: "string"; readonly text: string }
  | { readonly kind: "char-set"; readonly set: CodeSet }
  | { readonly kind: "anchor"; readonly assertion: Assertion }
  | { readonly kind: "seq" | "choice"; readonly items: readonly Sre[] }
  | { readonly kind: "repeat"; readonly min: number; readonly max: number; readonly body: Sre }
  | { readonly kind: "submatch" | "dsm"; readonly pre: number; readonly post: number; readonly body: Sre };

export class Sre extends Regexp {
  /** How many submatch numbers it takes. */
  readonly submatches: number;
  private readonly depth: number;
  private readonly usesStart: boolean;
  private matcher: Matcher | undefined = undefined;

  constructor(readonly form: Form) {
    super();
    const parts = "items" in form ? form.items : "body" in form ? [form.body] : [];
    const own = "pre" in form ? form.pre + form.post + Number(form.kind === "submatch") : 0;
    this.submatches = parts.reduce((sum, part) => sum + part.submatches, own);
    this.depth = parts.reduce((depth, part) => Math.max(depth, part.depth + 1), 0);
    this.usesStart =
      form.kind === "anchor" ? form.assertion === "start" : parts.some((part) => part.usesStart);
    if (this.depth > MAX_NESTING) throw miscError(TOO_BIG);
  }

  protected get searcher(): Searcher {
    try {
      return (this.matcher ??= new Matcher({ tree: treeOf(this, 0, new Map()), groups: this.submatches }));
    } catch (error) {
      throw error instanceof PatternError ? syntaxError(error.message, this) : error;
    }
  }

  /** `bos` holds where a search starts. */
  protected hidesPrefix(flags: number): boolean {
    return this.usesStart && !(flags & NOT_START);
  }

  /** Its characters, if it always matches just one. */
  get charClass(): CodeSet | undefined {
    const { form } = this;
    if (form.kind === "char-set") return form.set;
    return form.kind === "string" && /^.$/su.test(form.text) ? charsOf(form.text) : undefined;
  }

  get isTrivial(): boolean {
    return this.form.kind === "string" && this.form.text === "";
  }
}

export function charsOf(text: string): CodeSet {
  return CodeSet.of(Array.from(text, (char) => char.codePointAt(0)!));
}

/** The submatches of `sre` take the numbers after `used`. */
function treeOf({ form }: Sre, used: number, literals: Map<string, Tree>): Tree {
  switch (form.kind) {
    case "string":
      for (const char of form.text)
        if (!literals.has(char)) literals.set(char, { kind: "set", set: charsOf(char) });
      return { kind: "sequence", items: Array.from(form.text, (char) => literals.get(char)!) };
    case "char-set":
      return { kind: "set", set: form.set };
    case "anchor":
      return { kind: "assertion", assertion: form.assertion };
    case "seq":
    case "choice": {
      if (form.kind === "choice" && form.items.length === 0) return treeOf(NOTHING, used, literals);
      const items = form.items.map((item) =>
        treeOf(item, (used += item.submatches) - item.submatches, literals),
      );
      return { kind: form.kind === "seq" ? "sequence" : "choice", items };
    }
    case "repeat":
      if (form.min > form.max) return treeOf(NOTHING, used, literals);
      return { ...form, body: treeOf(form.body, used, literals) };
    case "submatch":
      return { kind: "group", index: used + 1, body: treeOf(form.body, used + 1 + form.pre, literals) };
    case "dsm":
      return treeOf(form.body, used + form.pre, literals);
  }
}

export const literal = (text: string) => new Sre({ kind: "string", text });
export const oneOf = (set: CodeSet) => new Sre({ kind: "char-set", set });
export const anchor = (assertion: Assertion) => new Sre({ kind: "anchor", assertion });

export const TRIVIAL = literal("");
export const NOTHING = oneOf(CodeSet.within());

export function dsm(body: Sre, pre: number, post: number): Sre {
  const { form } = body;
  if (form.kind === "dsm") return dsm(form.body, pre + form.pre, post + form.post);
  return pre + post === 0 ? body : new Sre({ kind: "dsm", pre, post, body });
}

export function submatch(body: Sre, pre = 0, post = 0): Sre {
  return new Sre({ kind: "submatch", pre, post, body });
}

export function sequence(parts: readonly Sre[]): Sre {
  const items: Sre[] = [];
  let deleted = 0;
  for (const part of parts.flatMap((item) => (item.form.kind === "seq" ? item.form.items : item))) {
    const [last, next] = [items.at(-1)?.form, part.form];
    if (last === undefined && next.kind === "dsm" && next.body.isTrivial) deleted += part.submatches;
    else if (last?.kind === "string" && next.kind === "string")
      items[items.length - 1] = literal(last.text + next.text);
    else if (!part.isTrivial) items.push(part);
  }
  return dsm(items.length > 1 ? new Sre({ kind: "seq", items }) : (items[0] ?? TRIVIAL), deleted, 0);
}

export function unionOf(sets: readonly CodeSet[]): CodeSet {
  const listedFirst = sets.toSorted((a, b) => Number(b.listed) - Number(a.listed));
  return listedFirst.length === 0 ? CodeSet.within() : listedFirst.reduce((a, b) => a.union(b));
}

export function choice(parts: readonly Sre[]): Sre {
  const items = parts.flatMap((item) => (item.form.kind === "choice" ? item.form.items : item));
  if (items.length === 1) return items[0];
  const classes = items.map((item) => item.charClass);
  return classes.every((set) => set !== undefined)
    ? oneOf(unionOf(classes))
    : new Sre({ kind: "choice", items });
}

export function repeat(min: number, max: number, body: Sre): Sre {
  if (min > max) return dsm(NOTHING, body.submatches, 0);
  if (max === 0 || body.isTrivial) return dsm(TRIVIAL, body.submatches, 0);
  return min === 1 && max === 1 ? body : new Sre({ kind: "repeat", min, max, body });
}

/** `sre` built afresh, with the simplifying constructors, from what `change` makes of its parts. */
function rebuild(sre: Sre, change: (part: Sre) => Sre): Sre {
  const { form } = sre;
  switch (form.kind) {
    case "seq":
      return sequence(form.items.map(change));
    case "choice":
      return choice(form.items.map(change));
    case "repeat":
      return repeat(form.min, form.max, change(form.body));
    case "submatch":
      return submatch(change(form.body), form.pre, form.post);
    case "dsm":
      return dsm(change(form.body), form.pre, form.post);
    default:
      return sre;
  }
}

export function simplify(sre: Sre): Sre {
  return rebuild(sre, simplify);
}

export function flushSubmatches(sre: Sre): Sre {
  if (sre.submatches === 0) return sre;
  const { form } = sre;
  if (form.kind === "seq") return new Sre({ kind: "seq", items: form.items.map(flushSubmatches) });
  return "pre" in form ? flushSubmatches(form.body) : rebuild(sre, flushSubmatches);
}

const caseless = new Map<string, Sre>();

function uncaseChar(char: string): Sre {
  if (char.toLowerCase() === char.toUpperCase()) return literal(char);
  if (!caseless.has(char)) caseless.set(char, oneOf(anyCase(charsOf(char))));
  return caseless.get(char)!;
}

export function uncase(sre: Sre): Sre {
  const { form } = sre;
  if (form.kind === "string") return sequence(Array.from(form.text, uncaseChar));
  return form.kind === "char-set" ? oneOf(anyCase(form.set)) : rebuild(sre, uncase);
}
