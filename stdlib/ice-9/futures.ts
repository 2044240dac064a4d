/** A future's thread is made with the future, so as to inherit from its maker, and started later. */
import { Library } from "../../shell/runtime/library.ts";
import { makeThread, startThread } from "../../shell/runtime/threads/life.ts";
import { Thread } from "../../shell/runtime/threads/thread.ts";
import { instanceOf, procedure } from "../../shell/runtime/types.ts";

export const library = new Library();

library.define("%make-thread thunk", [procedure], "", makeThread);
library.define("%start-thread! thread", [instanceOf(Thread, "thread")], "", (thread) => startThread(thread));
