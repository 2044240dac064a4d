/**
 * Records which code the programmer wrote and which a macro wrote, since the core language does not show the
 * difference.
 */
import type { Local, Node } from "../../compiler/core.ts";
import { isWritten } from "../../expander/expand.ts";
import { observers } from "../../expander/hooks.ts";
import { type Identifier, Syntax } from "../../runtime/syntax/syntax.ts";

export class Written {
  /** The form that each expression came from. */
  readonly sources = new Map<Node, Syntax>();
  /** The local variables that the programmer bound with `let`, `define` or the like, and no macro did. */
  readonly binders = new Map<Local, Identifier>();

  /** `isData` is for code that was built as data, and so has no positions to tell by. */
  constructor(private readonly isData = false) {}

  /** Takes note of all that `expand` expands. */
  during<T>(expand: () => T): T {
    const { onExpression, onBinding } = observers;
    observers.onExpression = (node, head, scope) => {
      onExpression?.(node, head, scope);
      if (head.form instanceof Syntax && !this.sources.has(node)) this.sources.set(node, head.form);
    };
    observers.onBinding = (local, name, { whole }) => {
      if (this.isData ? name.context === undefined : isWritten(whole) && isWritten(name))
        this.binders.set(local, name);
    };
    try {
      return expand();
    } finally {
      Object.assign(observers, { onExpression, onBinding });
    }
  }
}
