/** The syntax tree of the command language. Offsets count UTF-16 units in the `Source` that was parsed. */

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Word extends Span {
  readonly parts: readonly Part[];
  /** The word as it was written. */
  readonly text: string;
  /** Set for an argument such as `x=$y` of `declare` and its kin, which is expanded as an assignment is. */
  readonly assignment?: Assignment;
}

export type Part =
  | { readonly kind: "text"; readonly text: string; readonly quoted: boolean }
  | { readonly kind: "double-quoted"; readonly parts: readonly Part[] }
  | Parameter
  | { readonly kind: "substitution"; readonly body: Command }
  /** As in bash, the text between backquotes is parsed only when it runs. */
  | { readonly kind: "backquoted"; readonly text: string; readonly line: number }
  | { readonly kind: "process"; readonly direction: "<" | ">"; readonly body: Command }
  | { readonly kind: "arithmetic"; readonly expression: readonly Part[] }
  | SchemeValue
  /** A mistake that is an error only if it is expanded, such as `${a b}`. */
  | { readonly kind: "malformed"; readonly message: string };

/** `,name`, `,(form)`, or with `splices` the same after `,@`. */
export interface SchemeValue {
  readonly kind: "scheme";
  readonly code: string;
  readonly splices: boolean;
}

export interface Parameter {
  readonly kind: "parameter";
  /** A variable's name, a number, or one of `@*#?-$!`. */
  readonly name: string;
  readonly braced: boolean;
  readonly subscript?: Subscript;
  /** `${#x}`, `${!x}`, `${!x[@]}`, and `${!x@}` or `${!x*}`. */
  readonly prefix?: "length" | "indirect" | "keys" | "names@" | "names*";
  readonly operator?: Operator;
}

export type Subscript = "@" | "*" | Word;

export type Operator =
  | {
      readonly kind: "default";
      readonly sign: "-" | "=" | "?" | "+";
      /** Whether an empty value counts as unset. */
      readonly colon: boolean;
      readonly word: readonly Part[];
    }
  | { readonly kind: "strip"; readonly sign: "#" | "##" | "%" | "%%"; readonly pattern: readonly Part[] }
  | {
      readonly kind: "replace";
      readonly all: boolean;
      readonly pattern: readonly Part[];
      readonly replacement: readonly Part[];
    }
  | { readonly kind: "slice"; readonly offset: readonly Part[]; readonly length?: readonly Part[] }
  | { readonly kind: "case"; readonly sign: string; readonly pattern: readonly Part[] }
  | { readonly kind: "transform"; readonly letter: string };

export interface Assignment extends Span {
  readonly name: string;
  readonly subscript?: Word;
  readonly appends: boolean;
  readonly value: Word | ArrayLiteral;
  readonly text: string;
}

export interface ArrayLiteral {
  readonly items: readonly ArrayItem[];
}

/** `value`, `[key]=value` or `[key]+=value`. */
export interface ArrayItem {
  readonly key?: Word;
  readonly appends: boolean;
  readonly value: Word;
}

export type RedirectionOperator =
  "<" | ">" | ">>" | ">|" | "<>" | "<&" | ">&" | "&>" | "&>>" | "<<" | "<<-" | "<<<";

export interface Redirection extends Span {
  readonly operator: RedirectionOperator;
  /** The number before the operator, or the name in `{name}>file`. */
  readonly descriptor?: number | string;
  readonly target: Word;
  readonly document?: HereDocument;
}

/** Its body is filled in once the line that names it has ended. */
export interface HereDocument {
  readonly delimiter: string;
  text: string;
  parts: readonly Part[];
}

export type Condition =
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Word }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Word; readonly right: Word }
  | { readonly kind: "not" | "parenthesized"; readonly operand: Condition }
  | { readonly kind: "&&" | "||"; readonly left: Condition; readonly right: Condition };

export interface CaseClause {
  readonly patterns: readonly Word[];
  readonly body: Command;
  readonly ending: ";;" | ";&" | ";;&";
}

export type CommandBody =
  | {
      readonly kind: "simple";
      readonly assignments: readonly Assignment[];
      readonly words: readonly Word[];
      readonly redirections: readonly Redirection[];
    }
  | { readonly kind: "sequence"; readonly commands: readonly Command[] }
  | {
      readonly kind: "and-or";
      readonly commands: readonly Command[];
      /** The operator after each command but the last. */
      readonly operators: readonly ("&&" | "||")[];
    }
  | { readonly kind: "pipeline"; readonly stages: readonly Command[] }
  | { readonly kind: "not" | "background" | "group" | "subshell"; readonly body: Command }
  | { readonly kind: "time"; readonly portable: boolean; readonly body: Command }
  | { readonly kind: "redirected"; readonly body: Command; readonly redirections: readonly Redirection[] }
  | {
      readonly kind: "if";
      readonly clauses: readonly { readonly test: Command; readonly body: Command }[];
      readonly otherwise?: Command;
    }
  | { readonly kind: "while" | "until"; readonly test: Command; readonly body: Command }
  | {
      readonly kind: "for" | "select";
      readonly name: string;
      /** Without them, the loop is over the positional parameters. */
      readonly words?: readonly Word[];
      readonly body: Command;
    }
  | {
      readonly kind: "arithmetic-for";
      readonly first: Word;
      readonly test: Word;
      readonly step: Word;
      readonly body: Command;
    }
  | { readonly kind: "case"; readonly subject: Word; readonly clauses: readonly CaseClause[] }
  | { readonly kind: "function"; readonly name: Word; readonly body: Command }
  | { readonly kind: "coproc"; readonly name: string; readonly body: Command }
  | { readonly kind: "arithmetic"; readonly expression: Word }
  | { readonly kind: "conditional"; readonly condition: Condition }
  /** `(begin ...)`, in a dialect that has Scheme. */
  | { readonly kind: "scheme"; readonly code: string };

export type Command = CommandBody & Span & { readonly line: number };

export type CommandOf<Kind extends Command["kind"]> = Command & { readonly kind: Kind };

export function isName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

/** The text of parts that have no quotes and no expansions. */
export function bareText(parts: readonly Part[]): string | undefined {
  const [first] = parts;
  return parts.length === 1 && first.kind === "text" && !first.quoted ? first.text : undefined;
}

/** The text, without its quotes, of parts that have no expansions. */
export function constantText(parts: readonly Part[]): string | undefined {
  let text = "";
  for (const part of parts) {
    const piece =
      part.kind === "text" ? part.text : part.kind === "double-quoted" ? constantText(part.parts) : undefined;
    if (piece === undefined) return undefined;
    text += piece;
  }
  return text;
}

/** Whether `test` holds for any part, however deep in quotes and operators. Commands are not looked into. */
export function somePart(parts: readonly Part[], test: (part: Part) => boolean): boolean {
  return parts.some((part) => test(part) || somePart(innerParts(part), test));
}

function innerParts(part: Part): readonly Part[] {
  if (part.kind === "double-quoted") return part.parts;
  if (part.kind === "arithmetic") return part.expression;
  if (part.kind !== "parameter") return [];
  const subscript = typeof part.subscript === "object" ? part.subscript.parts : [];
  return part.operator === undefined ? subscript : subscript.concat(operandsOf(part.operator));
}

function operandsOf(operator: Operator): readonly Part[] {
  switch (operator.kind) {
    case "default":
      return operator.word;
    case "replace":
      return operator.pattern.concat(operator.replacement);
    case "slice":
      return operator.offset.concat(operator.length ?? []);
    case "transform":
      return [];
    default:
      return operator.pattern;
  }
}
