/** Asyncs, of which signal handlers are the common kind, and holding them back. */
import {
  afterAsyncs,
  blockAsyncs,
  Blocking,
  queueAsync,
  withAsyncsBlocked,
  withSwap,
} from "../../shell/api/control.ts";
import { instanceOf, Library, miscError, optional, procedure } from "../../shell/api/primitives.ts";
import { Thread } from "../../shell/api/system.ts";
import { UNSPECIFIED } from "../../shell/api/values.ts";

export const library = new Library();

library.defineControl(
  "system-async-mark thunk thread",
  [procedure, optional(instanceOf(Thread, "thread"))],
  "Have THREAD, by default this one, call THUNK as soon as its asyncs are not blocked, unless it is waiting already.",
  (_depth, thunk, thread) => {
    queueAsync(thunk, thread?.asyncs);
    return afterAsyncs(UNSPECIFIED);
  },
);

library.defineControl(
  "call-with-blocked-asyncs thunk",
  [procedure],
  "Call THUNK, putting off signal handlers and other asyncs until it is left.",
  withAsyncsBlocked,
);

library.defineControl(
  "call-with-unblocked-asyncs thunk",
  [procedure],
  "Call THUNK with one level of call-with-blocked-asyncs undone.",
  (depth, thunk) => {
    if (blockAsyncs(0) === 0) throw miscError("asyncs already unblocked", [], "call-with-unblocked-asyncs");
    return withSwap(depth, new Blocking(-1), thunk);
  },
);
