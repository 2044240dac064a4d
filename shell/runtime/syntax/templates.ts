/** The templates of `syntax` and `syntax-rules`, and the transformers that `syntax-rules` makes. */
import { NO_MATCH, syntaxError } from "./errors.ts";
import { BIND, DATUM, EACH, LITERAL, matchPattern, PAIR, type Pattern, VECTOR } from "./patterns.ts";
import { expansion, NO_MACRO, type Scope } from "./scopes.ts";
import { type Identifier, Syntax } from "./syntax.ts";
import { arrayToList, listToArray } from "../values/lists.ts";
import { withSignature } from "../values/procedures.ts";
import { Pair, type Procedure, type Value } from "../values/values.ts";

export const AFTER_DOT = 7;
export const PACKED = 8;

export type Template =
  | [kind: typeof BIND, variable: number]
  | [kind: typeof LITERAL, introduced: Identifier]
  | [kind: typeof DATUM, datum: Value]
  | [kind: typeof PAIR, first: Template, rest: Template]
  /** `item ... . rest`. There is a list of the variables that step together for each ellipsis, outermost first. */
  | [kind: typeof EACH, item: Template, levels: Step[][], rest: Template]
  | [kind: typeof VECTOR, items: Template]
  /** The `,x` in `(cp . ,x)`, which a process form must be able to tell from `(cp unquote x)`. */
  | [kind: typeof AFTER_DOT, tail: Template]
  /** A template of the library that is still in its packed form. It is unpacked in place on first use. */
  | [kind: typeof PACKED, unpack: () => Template];

/** Variable `to` takes each item of variable `from` in turn. */
export type Step = [from: number, to: number];

/** `scope` is where the template was written. `bindings` has room for the variables that steps assign. */
export function fillTemplate(template: Template, scope: Scope, bindings: Value[]): Value {
  switch (template[0]) {
    case BIND:
      return bindings[template[1]];
    case DATUM:
      return template[1];
    case LITERAL:
      return introduce(template[1], scope);
    case PAIR:
      return new Pair(fillTemplate(template[1], scope, bindings), fillTemplate(template[2], scope, bindings));
    case EACH: {
      const items: Value[] = [];
      repeat(template[1], template[2], 0, scope, bindings, items);
      return arrayToList(items, fillTemplate(template[3], scope, bindings));
    }
    case VECTOR:
      return listToArray(fillTemplate(template[1], scope, bindings))!;
    case PACKED:
      return fillTemplate(Object.assign(template, template[1]()), scope, bindings);
    case AFTER_DOT: {
      const tail = new Syntax(fillTemplate(template[1], scope, bindings), undefined);
      tail.afterDot = true;
      return tail;
    }
  }
}

function introduce({ datum, position, context, afterDot, joined }: Identifier, scope: Scope): Syntax {
  const { use } = expansion;
  // What a macro writes is blamed on its use, so the identifier has a position only outside macros.
  const copy = new Syntax(datum, use ? undefined : position, (use?.mark ?? NO_MACRO).context(scope, context));
  copy.afterDot = afterDot;
  copy.joined = joined;
  return copy;
}

function repeat(
  item: Template,
  levels: Step[][],
  level: number,
  scope: Scope,
  bindings: Value[],
  out: Value[],
) {
  if (level === levels.length) return void out.push(fillTemplate(item, scope, bindings));
  const steps = levels[level];
  const count = (bindings[steps[0][0]] as Value[]).length;
  for (const step of steps) {
    if ((bindings[step[0]] as Value[]).length !== count) {
      throw syntaxError("syntax", "incompatible ellipsis match counts", expansion.use?.form ?? false);
    }
  }
  for (let i = 0; i < count; i++) {
    for (const step of steps) bindings[step[1]] = (bindings[step[0]] as Value[])[i];
    repeat(item, levels, level + 1, scope, bindings, out);
  }
}

/** The templates that the expander has compiled, so that the build can tell them from other vectors. */
export const wholeTemplates = new WeakSet<object>();

export type Rule = [Pattern, Template];

/** A transformer made by `syntax-rules`. The expander applies its rules without calling it. */
export interface RulesTransformer extends Procedure {
  readonly rules: Rule[];
  readonly scope: Scope;
  readonly help: RulesHelp | undefined;
}

/** Only a macro with a docstring has this. Each of `uses` is a pattern as text, with `_` for the keyword. */
export interface RulesHelp {
  readonly documentation: string;
  readonly uses: string[];
}

export function isRulesTransformer(value: unknown): value is RulesTransformer {
  return typeof value === "function" && "rules" in value;
}

export function rulesTransformer(rules: Rule[], scope: Scope, help?: RulesHelp): RulesTransformer {
  const transformer: Procedure = (_depth, _count, form) => applyRules(rules, scope, form);
  withSignature(transformer, {
    documentation: help?.documentation,
    clauses: [{ required: ["x"], optional: [], keywords: [] }],
  });
  return Object.assign(transformer, { rules, scope, help });
}

export function applyRules(rules: Rule[], scope: Scope, form: Value): Value {
  for (const rule of rules) {
    const bindings = matchPattern(rule[0], form);
    if (bindings) return fillTemplate(rule[1], scope, bindings);
  }
  throw syntaxError(false, NO_MATCH, form);
}
