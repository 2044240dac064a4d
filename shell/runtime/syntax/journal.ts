/**
 * While a form is expanded for the cache, the expander records in a journal everything that it learns about
 * top-level names, and every change that it makes to them. shell/cache/ reuses the expansion only if the same
 * answers still hold.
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
  /** Call it if the expansion depends on, or changes, anything else. The form is then expanded at every run. */
  markUncacheable(): void;
}

export const journals: { current: Journal | undefined } = { current: undefined };

/**
 * Calls `action` with another journal, or none. Code that runs during an expansion, such as a module that is being
 * loaded, must not write in that expansion's journal.
 */
export function withJournal<T>(journal: Journal | undefined, action: () => T): T {
  const outer = journals.current;
  journals.current = journal;
  try {
    return action();
  } finally {
    journals.current = outer;
  }
}
