/** What the prompt shares with the library. */
import type { Module } from "../runtime/modules/module.ts";
import type { Procedure, Sym } from "../runtime/values/values.ts";

export const promptState: {
  /** Gives the prompt's text, in place of the default. */
  procedure: Procedure | undefined;
  /** The exit status of the last command or form: `$?`. */
  status: number;
  /** Whether the prompt reads with the line editor. */
  editing: boolean;
  /** Whether each value that is printed gets a name: `$1`, `$2`. */
  namesValues: boolean;
  /** The names so given, and where. */
  readonly named: [Module, Sym][];
} = { procedure: undefined, status: 0, editing: false, namesValues: true, named: [] };
