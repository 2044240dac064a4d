/** A future's thread is made with the future, so as to inherit from its maker, and started later. */
import { instanceOf, Library, procedure } from "../../shell/api/primitives.ts";
import { makeThread, startThread, Thread } from "../../shell/api/system.ts";

export const library = new Library();

library.define("%make-thread thunk", [procedure], "", makeThread);
library.define("%start-thread! thread", [instanceOf(Thread, "thread")], "", (thread) => startThread(thread));
