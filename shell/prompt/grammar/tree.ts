/** A parsed command line. */

export type List = readonly Item[];

/** Pipelines joined by `&&` and `||`. */
export interface Item {
  readonly pipelines: readonly Pipeline[];
  readonly background: boolean;
  readonly text: string;
}

export interface Pipeline {
  /** The operator before it, unless it comes first. */
  readonly after: "&&" | "||" | undefined;
  readonly negated: boolean;
  readonly timed: boolean;
  readonly commands: readonly SimpleCommand[];
  readonly text: string;
}

export interface SimpleCommand {
  readonly assignments: readonly Assignment[];
  readonly words: readonly Word[];
  readonly redirections: readonly Redirect[];
}

export interface Assignment {
  readonly name: string;
  readonly value: Word;
}

export interface Redirect {
  readonly fd: number;
  readonly operator: "<" | ">" | ">>" | ">&" | "<<<";
  readonly target: Word;
}

export type Word = readonly Part[];

export type Part =
  | { readonly kind: "text"; readonly text: string; readonly quoted: boolean }
  | { readonly kind: "parameter"; readonly name: string; readonly quoted: boolean }
  | { readonly kind: "substitution"; readonly list: List; readonly quoted: boolean }
  /** `<(list)` if `fd`, the list's own end of the pipe, is 1, and `>(list)` if it is 0. */
  | { readonly kind: "pipe"; readonly list: List; readonly fd: 0 | 1 }
  | { readonly kind: "scheme"; readonly code: string; readonly splices: boolean };

export function bare(text: string): Part {
  return { kind: "text", text, quoted: false };
}

/** The text that `word` starts with, before any quote or expansion. */
export function bareStart([first]: Word): string {
  return first?.kind === "text" && !first.quoted ? first.text : "";
}

/** The word's text, if it has no quotes and no expansions. */
export function bareText(word: Word): string | undefined {
  return (word.length === 1 && bareStart(word)) || undefined;
}

export function asAssignment(word: Word): Assignment | undefined {
  const start = bareStart(word);
  const name = /^[A-Za-z_]\w*(?==)/.exec(start)?.[0];
  if (name === undefined) return undefined;
  return { name, value: [bare(start.slice(name.length + 1)), ...word.slice(1)] };
}
