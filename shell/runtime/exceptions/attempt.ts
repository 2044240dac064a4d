/** `try` and `catch` for TypeScript code that calls Scheme. Escapes by other means than exceptions pass through. */
import { Prompt } from "../control/extents.ts";
import { escapeTo } from "../control/jumps.ts";
import { callForValues } from "../control/machine.ts";
import { withPrompt } from "../control/prompts.ts";
import { within } from "../control/within.ts";
import { type Procedure, UNSPECIFIED, type Value } from "../values/values.ts";

/**
 * Gives the result of `body`, or else of `afterUnwinding` on the exception that it raised. `beforeUnwinding` sees
 * the exception first, where it was raised.
 */
export function attempt<T>(
  body: () => T,
  afterUnwinding: (exception: Value) => T,
  beforeUnwinding?: (exception: Value) => void,
): T {
  let result: T | undefined;
  let failure: Value | undefined;
  const prompt = new Prompt(undefined, undefined, undefined, false);
  const handle: Procedure = (_depth, _count, exception) => {
    beforeUnwinding?.(exception);
    return escapeTo(prompt, () => (failure = exception));
  };
  const run: Procedure = () => {
    result = body();
    return UNSPECIFIED;
  };
  const guarded: Procedure = (depth) =>
    within(depth, { kind: "handler", procedure: handle, key: undefined }, run);
  callForValues((depth: number) => withPrompt(depth, prompt, guarded), []);
  return failure === undefined ? (result as T) : afterUnwinding(failure);
}
