/** What the cache holds for one source file. Only the build of limpet that wrote it ever reads it. */
import type { Callee } from "../compiler/callees.ts";
import type { Packed } from "../loader/packed-constants.ts";
import type { ReaderMark } from "../reader/reader.ts";
import type { Module } from "../runtime/modules/module.ts";
import type { Change, Question } from "../runtime/syntax/journal.ts";

export interface Entry {
  /** Limpet's build, the file's name and the reader's options. */
  readonly key: string;
  readonly text: string;
  readonly forms: StoredForm[];
  /** These are seldom needed, so in a file they follow the JSON of the rest, and a newline. */
  trees?: Buffer;
}

export interface StoredForm {
  readonly mark: Omit<ReaderMark, "text">;
  readonly line: number;
  readonly column: number;
  readonly definesProcedure: boolean;
  /**
   * A vector of the names that it defines and imports (see loader/signs.ts), or `null` if it starts another
   * module.
   */
  readonly signs: Packed | null;
  /** Absent until a run reaches the form, and `null` if it must be expanded each time. */
  expansion?: Expansion | null;
}

export interface Expansion {
  /** The key of the module that it was made in, or "" if that had no name. */
  readonly module: string;
  readonly events: readonly Event[];
  readonly result: Result;
}

/** 0 is the module that the form was expanded in. */
export type ModuleReference = 0 | ["module" | "interface", key: string];

/** What the expander did, in order. */
export type Event =
  | [Question, ModuleReference, name: string, answer: string]
  | [Change, ModuleReference, name: string, detail: string | number]
  | ["same", ModuleReference, name: string, answer: boolean, other: ModuleReference, otherName: string]
  | ["run", Result];

export type Result = ["value", Packed] | ["thunk", Piece] | ["definitions", Definition[]];

export type Definition = [ModuleReference, name: string, value: Piece | [constant: Packed]];

/** What is compiled in one go. */
export interface Piece {
  /** The JSON of its core language (see trees.ts), or where that lies in the entry's `trees`. */
  tree: string | [start: number, end: number];
  /** Absent until a run needs it. */
  code?: Code;
}

export interface Code {
  /** The answers about the script's own modules that it depends on. */
  readonly callees: [ModuleReference, name: string, answer: Callee][];
  /** Every answer that the compiler got, in order, so that it can be made to write this code again. */
  readonly answers: Callee[];
  readonly text: string;
  readonly lines: [position: StoredPosition, procedure?: string][];
  readonly constants: (Packed | null)[];
  readonly entry: number;
}

/** Without a file, it is in the entry's own. */
export type StoredPosition = [line: number, column: number, file?: string | null];

/** Where a form is being run. */
export interface Site {
  readonly module: Module;
  readonly file: string;
  readonly entry: Entry;
  /** Says that the entry has changed. Absent if it cannot be saved. */
  readonly touch: (() => void) | undefined;
}

export function parseEntry(bytes: Buffer): Entry {
  const end = bytes.indexOf(10);
  const entry = JSON.parse(bytes.toString("utf8", 0, end)) as Entry;
  entry.trees = bytes.subarray(end + 1);
  return entry;
}

export function treeOf({ tree }: Piece, { trees }: Entry): string {
  return typeof tree === "string" ? tree : trees!.toString("utf8", tree[0], tree[1]);
}
