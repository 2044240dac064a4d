/** The hooks of the process. docs/internals/architecture.md lists the hooks of every layer. */
import type { PollEntry } from "../../posix/poll.ts";
import type { Value } from "../runtime/values/values.ts";

export const systemHooks: {
  /**
   * Set by the scheduler once there are threads. Runs other threads until the current thread's wait may be over,
   * or a watcher needs serving. Returns false at once if no other thread may run, and the caller then waits by
   * itself.
   */
  runOtherThreads?: (done: () => boolean, timeoutMs: number, pollSet: readonly PollEntry[]) => boolean;
  /** Set by the scheduler. Calls `action` on the stack that the process started with. */
  onMainStack?: <T>(action: () => T) => T;
  /** Set by (ice-9 fdes-finalizers). Called before a descriptor that the script may know of is closed. */
  beforeClose?: (fd: number) => void;
  /** Set by the debugger. Called where an exception that nothing caught was raised, once it has been reported. */
  afterUncaught?: (exception: Value) => void;
} = {};
