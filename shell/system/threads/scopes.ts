/**
 * State that the kernel or libc keeps for the whole process, such as the directory, but that an extent may have a
 * copy of. Threads share the copy that they were started in, and it is put in force whenever they run.
 */
import { type Printer, SchemeObject } from "../../runtime/values/values.ts";

export interface Setting {
  /**
   * Saves the state, and returns a function that restores it. `switching` is true in a thread switch, which must
   * not fail.
   */
  save(): (switching: boolean) => void;
}

export class Scope extends SchemeObject {
  restore: ((switching: boolean) => void) | undefined = undefined;

  constructor(readonly setting: Setting) {
    super();
  }

  print(out: Printer): void {
    out.text("#<scope>");
  }
}

const outermost = new Map<Setting, Scope>();
const inForce = new Map<Setting, Scope>();

/** Makes `scope` current, and returns the previous scope. A new scope starts with the state as it is now. */
export function enterScope(scope: Scope, switching = false): Scope {
  const { setting } = scope;
  if (!outermost.has(setting)) outermost.set(setting, new Scope(setting));
  const previous = inForce.get(setting) ?? outermost.get(setting)!;
  if (previous !== scope) {
    previous.restore = setting.save();
    inForce.set(setting, scope);
    scope.restore?.(switching);
  }
  return previous;
}

export function currentScopes(): Scope[] {
  return [...inForce.values()];
}

export function switchToScopes(scopes: readonly Scope[]): void {
  for (const [setting, outer] of outermost) {
    enterScope(scopes.find((scope) => scope.setting === setting) ?? outer, true);
  }
}
