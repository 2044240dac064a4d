/** What the prompt shares with the library. */
import type { Module } from "../runtime/modules/module.ts";
import type { Procedure, Sym } from "../runtime/values/values.ts";

export const promptState: {
  /** Gives the prompt's text, in place of the default. */
  procedure: Procedure | undefined;
  /** `$?`, as it was when the running Scheme code was called. */
  status: number;
  /** Whether the prompt reads with the line editor. */
  editing: boolean;
  /** Whether each value that is printed gets a name: `$1`, `$2`. */
  namesValues: boolean;
  /** The names so given, and where. */
  readonly named: [Module, Sym][];
  /** The procedures that `define-command` has made commands. */
  readonly commands: Map<string, Procedure>;
  /** False while a file is read that was written for sh, and has no Scheme in it. */
  readsScheme: boolean;
} = {
  commands: new Map(),
  readsScheme: true,
  procedure: undefined,
  status: 0,
  editing: false,
  namesValues: true,
  named: [],
};
