/** What the debugger learns by watching the expander: which code the programmer wrote, where, and in what scope. */
import type { Local, Node } from "../../compiler/core.ts";
import { isWritten } from "../../expander/expand.ts";
import { observers } from "../../expander/hooks.ts";
import { expansion, type Scope } from "../../runtime/syntax/scopes.ts";
import type { Syntax } from "../../runtime/syntax/syntax.ts";
import type { Position } from "../../runtime/values/place.ts";
import type { Value } from "../../runtime/values/values.ts";

export interface Origin {
  readonly position: Position;
  readonly scope: Scope;
  /** Whether the programmer wrote the use of a macro, and not the node itself. */
  readonly isMacroUse: boolean;
}

export const origins = new WeakMap<Node, Origin>();
/** The variables that an expression typed in the debugger could name. */
export const namedLocals = new WeakSet<Local>();
/** Those among them that `define`, `let` or the like gave a value. The name of a loop is not one. */
export const definedLocals = new WeakSet<Local>();

export function watchExpansion(): void {
  const writtenUses = new WeakMap<object, Value>();
  const writtenFor = (form: Value) => (isWritten(form) ? form : writtenUses.get(form as object));
  observers.onTransformed = (use, result) => {
    const written = writtenFor(use);
    if (written !== undefined && typeof result === "object") writtenUses.set(result, written);
  };
  observers.onExpression = (node, { form }, scope) => {
    const written = writtenFor(form) as Syntax | undefined;
    // A constant may be one node that many expressions share.
    if (written?.position?.file !== undefined && (!origins.has(node) || node.kind === "constant"))
      origins.set(node, { position: written.position, scope, isMacroUse: written !== form });
  };
  observers.onBinding = (local, name) => void (name.context === undefined && definedLocals.add(local));
  expansion.onBind = (name, binding) => {
    if (name.context === undefined && "local" in binding) namedLocals.add(binding.local as Local);
  };
}
