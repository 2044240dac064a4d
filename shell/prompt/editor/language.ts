/** What the editor is told about the text that it edits. Every place is an index into the JavaScript string. */
import type { Entry } from "./entry.ts";
import type { Style } from "../../terminal/colours.ts";

export interface Language {
  /** Whether Enter ends the entry, or starts another line of it. */
  isComplete?(text: string): boolean;
  /** A later span covers an earlier one. `cursor` is undefined once the entry has ended. */
  highlight?(text: string, cursor: number | undefined): Span[];
  /** The spaces that the line which starts at `lineStart` should have, or undefined to leave it alone. */
  indentation?(text: string, lineStart: number): number | undefined;
  complete?(text: string, cursor: number, wait: Wait): Completions | undefined;
  /** Called before a space is typed. It may rewrite the word before the cursor. */
  expandWord?(entry: Entry): void;
  /** Called at Enter. It may rewrite the entry, and keeps it from ending by giving a note, which may be empty. */
  expandEntry?(entry: Entry): { readonly note: string } | undefined;
}

/** Waits until `fd` can be read. Gives false if the user would rather go on. */
export type Wait = (fd: number) => boolean;

export interface Span {
  readonly start: number;
  readonly end: number;
  readonly style: Style;
}

export interface Completions {
  /** The text from here to the cursor is replaced. */
  readonly start: number;
  /** What that text says, without its quoting. */
  readonly typed: string;
  readonly candidates: readonly Candidate[];
  /** What to tell the user, if a completer failed. */
  readonly failure?: string;
  /** The text to put in for a name or the start of one: quoted, and closed off if it `ends` the word. */
  spell(name: string, ends: boolean): string;
}

export interface Candidate {
  readonly name: string;
  /** What the menu shows, if not the name. */
  readonly label?: string;
  readonly description?: string;
  /** Whether the word may go on, as it does after a folder. */
  readonly open?: boolean;
}
