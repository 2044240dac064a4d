/**
 * While a form is expanded for the cache, the expander tells a journal of all that it finds out about top-level
 * names, and all that it does to them. shell/cache/ uses the expansion again only where all that still holds.
 */
import type { Module } from "../modules/module.ts";
import type { Global } from "./globals.ts";
import type { Sym } from "../values/values.ts";

/** Keys of the table in cache/questions.ts. */
export type Question = "meaning" | "identity" | "introduced";

/** Keys of the table in expander/declarations.ts. */
export type Change = "define" | "assign" | "fixCount" | "introduce" | "getter";

export interface Journal {
  asked(question: Question, module: Module, name: Sym): void;
  compared(a: Global, b: Global, same: boolean): void;
  changed(change: Change, module: Module, name: Sym, detail: string | number): void;
  /** For whatever else the expansion depends on or does. The form will be expanded at every run. */
  markUncacheable(): void;
}

export const journals: { current: Journal | undefined } = { current: undefined };

/** Code that runs during an expansion, such as a module that it loads, must not write in that one's journal. */
export function withJournal<T>(journal: Journal | undefined, action: () => T): T {
  const outer = journals.current;
  journals.current = journal;
  try {
    return action();
  } finally {
    journals.current = outer;
  }
}
