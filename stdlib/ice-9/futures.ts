/** A future's thread is made with the future, so as to inherit from its maker, and started later. */
import { Library } from "../../shell/runtime/primitives/library.ts";
import { makeThread, startThread } from "../../shell/system/threads/life.ts";
import { Thread } from "../../shell/system/threads/thread.ts";
import { instanceOf, procedure } from "../../shell/runtime/primitives/types.ts";

export const library = new Library();

library.define("%make-thread thunk", [procedure], "", makeThread);
library.define("%start-thread! thread", [instanceOf(Thread, "thread")], "", (thread) => startThread(thread));
