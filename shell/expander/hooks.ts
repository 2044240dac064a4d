/** The hooks of the expander. docs/internals/architecture.md lists the hooks of every layer. */
import type { Local, Node } from "../compiler/core.ts";
import type { Form, Head, Meaning } from "./forms.ts";
import type { Global } from "../runtime/syntax/globals.ts";
import type { Scope } from "../runtime/syntax/scopes.ts";
import type { Identifier } from "../runtime/syntax/syntax.ts";
import type { Procedure, Value } from "../runtime/values/values.ts";

/** Tools that watch the expander: `--check`, coverage, and the build, which notes the macros that a module needs. */
export const observers: {
  onMacro?: (global: Global) => void;
  /** `head` is the form that `node` came from, once its macros were expanded. */
  onExpression?: (node: Node, head: Head, scope: Scope) => void;
  /** Called when a macro has expanded `use` to `result`. */
  onTransformed?: (use: Value, result: Value) => void;
  /** `identifier` is used as a variable or a macro. */
  onReference?: (identifier: Identifier, meaning: Meaning, scope: Scope) => void;
  /** `form` defines `name` at top level, as `global`. */
  onDefinition?: (name: Identifier, global: Global, form: Form) => void;
  /** Set by the debugger. Sees each top-level form before it is expanded. */
  onTopLevelForm?: (form: Value) => void;
  /** `form` binds `name` to a value, as `let` and an inner `define` do. */
  onBinding?: (local: Local, name: Identifier, form: Form) => void;
  /** Gives what to run in place of code that runs during expansion. */
  beforeRunning?: (node: Node) => Node;
  /** Set by main.ts. Sees the text of each file before any of it is read. */
  onSourceText?: (text: string) => void;
  /** Set by `--check`: what to do in place of expanding and compiling a form. */
  replacePreparation?: (form: Value) => Procedure;
  /** Set by coverage and the debugger: a pass over `node`, the expansion of `form`. */
  instrument?: (node: Node, form: Value) => Node;
} = {};
