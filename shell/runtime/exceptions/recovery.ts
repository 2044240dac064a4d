/** Turning a JavaScript exception into the next step of the Scheme program. */
import { Errno } from "../../../posix/errno.ts";
import { dropSavedFrames, Escape, Fatal, machine, type Step } from "../control/registers.ts";
import { miscError, SchemeError, systemError } from "./errors.ts";
import { raiseLater } from "./raise.ts";
import { limitError } from "../values/limits.ts";

/**
 * Returns the next step after a JavaScript exception, for the prompt or the driver that caught it. The JavaScript
 * frames that the exception passed through are lost. That is safe, because control never returns to the point of
 * the throw, and can escape only to a prompt or to a continuation that is on the heap.
 */
export function recover(thrown: unknown): Step {
  dropSavedFrames();
  machine.returning = undefined;
  if (thrown instanceof Fatal) throw thrown;
  return thrown instanceof Escape ? thrown.step : raiseLater(asSchemeError(thrown));
}

function asSchemeError(thrown: unknown): SchemeError {
  if (thrown instanceof SchemeError) return thrown;
  if (thrown instanceof Errno) return systemError(thrown.errno, thrown.path, false);
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  return limitError(thrown) ?? miscError("internal error: ~A", [message], false);
}
