/** The breakpoints, which Guile calls traps. */
import { tryRealpath } from "../../../posix/files.ts";
import { sourcePath } from "../../loader/load-path.ts";
import type { Position } from "../../runtime/values/place.ts";
import type { Value } from "../../runtime/values/values.ts";

export type Target =
  /** Any procedure of the script's that has this name, or this position if one is given. */
  | { readonly kind: "procedure"; readonly name: string | undefined; readonly position?: Position }
  /** The script's calls of one of the library's procedures. */
  | { readonly kind: "library"; readonly procedure: Value }
  /** `line` counts from 0. */
  | { readonly kind: "line"; readonly path: string; readonly line: number }
  | { readonly kind: "programs" };

export interface Trap {
  readonly number: number;
  readonly target: Target;
  readonly description: string;
  readonly condition: Value | undefined;
  enabled: boolean;
}

export const traps = new Map<number, Trap>();
let count = 0;

export function addTrap(target: Target, description: string, condition: Value | undefined): Trap {
  const trap = { number: count++, target, description, condition, enabled: true };
  traps.set(trap.number, trap);
  return trap;
}

/** For each source file by its name in positions: its real path, and the lines that code has been seen to start on. */
const files = new Map<string | undefined, { readonly path: string; readonly lines: Set<number> }>();

export function noteCodeAt({ file = "", line }: Position, takesBreakpoint = true): void {
  if (!files.has(file)) files.set(file, { path: tryRealpath(sourcePath(file)) ?? file, lines: new Set() });
  if (takesBreakpoint) files.get(file)!.lines.add(line);
}

/** The real paths of the files that have begun to run. */
export function runningFiles(): string[] {
  return [...files.values()].map(({ path }) => path);
}

/** A breakpoint on a line with no code is at the next that has some. Files are expanded from the top, so that is known. */
export function isAtLine(target: Target & { kind: "line" }, { file, line }: Position): boolean {
  const known = files.get(file);
  if (known?.path !== target.path || line < target.line || !known.lines.has(line)) return false;
  for (let earlier = line - 1; earlier >= target.line; earlier--) if (known.lines.has(earlier)) return false;
  return true;
}
