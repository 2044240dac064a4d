/** The hooks of the runtime. docs/internals/architecture.md lists the hooks of every layer. */
import type { Procedure } from "./values/values.ts";

export const runtimeHooks: {
  /** Set by the scheduler once there are threads. Gives a thunk that lets the others run, if it is time to. */
  preemption?: () => Procedure | undefined;
  /** Set by (system vm vm) once a script limits its stack. Called whenever the stack has been moved to the heap. */
  checkDepth?: () => void;
  /** Set by the profiler when a sample is due. Called once the stack is on the heap. */
  takeSample?: () => void;
  /** Set by the debugger. What `(breakpoint)` does. */
  breakpoint?: () => void;
} = {};
