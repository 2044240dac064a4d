/** What the prompt shares with the library. */
import type { Module } from "../runtime/modules/module.ts";
import type { Shell } from "../sh/shell.ts";
import type { Procedure, Sym, Value } from "../runtime/values/values.ts";

export type HookName =
  `${"before-prompt" | "before-command" | "after-command" | "directory-change" | "command-not-found"}-hook`;

export const promptState: {
  shell: Shell | undefined;
  /** Empty until the library's module is loaded, which nothing can have added to them before. */
  readonly hooks: Map<string, Value>;
  readonly abbreviations: Map<string, string>;
  /** The PS1 that stands for the default prompt. A child sh that inherits it shows "$ ". */
  readonly defaultTemplate: string;
  /** How long the last entry ran. */
  seconds: number;
  /** False while code runs that the user did not type, such as a hook. */
  isTyped: boolean;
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
  shell: undefined,
  hooks: new Map(),
  abbreviations: new Map(),
  defaultTemplate: "${LIMPET_PROMPT-$ }",
  seconds: 0,
  isTyped: true,
  commands: new Map(),
  readsScheme: true,
  procedure: undefined,
  status: 0,
  editing: false,
  namesValues: true,
  named: [],
};
