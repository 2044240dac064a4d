/** The package that makes calls in C's convention. */
import type Koffi from "koffi";
import { AddonUnavailable } from "../../../posix/memory-addon.ts";
import { onOwnStack } from "../../system/blocking.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";

/** What a C program usually starts with. */
const C_STACK_SIZE = 8 << 20;

let loaded: typeof Koffi | undefined;

/** Returns the koffi package. This is the only place that loads it, on the first call to or from C. */
export function koffi(): typeof Koffi {
  // koffi accepts callbacks only on the kernel thread that loaded it.
  return (loaded ??= onOwnStack(load));
}

function load(): typeof Koffi {
  try {
    // The package's addon, which tools/packages.ts puts in the pack. koffi would hide why it failed to load.
    require("koffi.node");
  } catch (error) {
    throw error instanceof AddonUnavailable ? miscError("calling C needs ~A", [error.message]) : error;
  }
  const fresh = require("koffi") as typeof Koffi;
  fresh.config({ sync_stack_size: C_STACK_SIZE });
  // koffi makes the stack that C code runs on when it first opens a library. A call before that would crash.
  fresh.load(null);
  return fresh;
}
