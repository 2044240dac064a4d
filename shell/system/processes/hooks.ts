/** The hooks that every command passes through. docs/internals/architecture.md lists the hooks of every layer. */
import type { Command, Program, SchemeStage } from "./command.ts";

export const commandHooks: {
  /** Set by `-x`. Called before a command starts. */
  announce?: (command: Command) => void;
  /** Set by fake commands. Gives what is to run in place of a program. */
  replace?: (program: Program) => Program | SchemeStage;
} = {};
