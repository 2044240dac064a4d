/**
 * `try` and `catch` for TypeScript code that calls Scheme. Only exceptions are caught: other escapes pass through.
 */
import { Prompt } from "../control/extents.ts";
import { escapeTo } from "../control/jumps.ts";
import { callForValues } from "../control/machine.ts";
import { withPrompt } from "../control/prompts.ts";
import { within } from "../control/within.ts";
import { type Procedure, UNSPECIFIED, type Value } from "../values/values.ts";

/**
 * Returns the result of `body`. If that raises, returns the result of `afterUnwinding` on the exception.
 * `beforeUnwinding` is called first, at the point of the raise.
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
