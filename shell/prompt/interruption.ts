/** Ctrl-C at the prompt. It is an escape and not an exception, so that no `catch` in a loop can swallow it. */
import { SIGINT, SIGQUIT, SIGTERM } from "../../posix/signals.ts";
import { Prompt } from "../runtime/control/extents.ts";
import { escapeTo } from "../runtime/control/jumps.ts";
import { callForValues } from "../runtime/control/machine.ts";
import { withPrompt } from "../runtime/control/prompts.ts";
import { variadic, withSignature } from "../runtime/values/procedures.ts";
import { type Procedure, UNSPECIFIED } from "../runtime/values/values.ts";
import { blockUntil } from "../system/blocking.ts";
import { dependents, setSignalAction } from "../system/signals.ts";

/** A program that Scheme code waits for, and that outlives Ctrl-C by this long, has a use of its own for the key. */
const PATIENCE_MS = 500;

let target: Prompt | undefined;

/** Handlers, where ignoring would do, so that children start with these signals at their defaults. */
export function surviveSignals(): void {
  const handle = (signal: number, handler: Procedure) =>
    setSignalAction(signal, { handler: withSignature(handler, variadic()), flags: 0 });
  handle(SIGQUIT, () => UNSPECIFIED);
  handle(SIGTERM, () => UNSPECIFIED);
  handle(SIGINT, (depth) =>
    blockUntil(() => [...dependents].every(({ ended }) => ended), PATIENCE_MS)
      ? escape(depth, 0)
      : UNSPECIFIED,
  );
}

/** Gives false if `body` was interrupted. */
export function interruptibly(body: () => void): boolean {
  const outer = target;
  const prompt = new Prompt(undefined, undefined, undefined, false);
  const run: Procedure = () => {
    target = prompt;
    try {
      body();
    } finally {
      target = outer;
    }
    return true;
  };
  return callForValues((depth: number) => withPrompt(depth, prompt, run), []) === true;
}

/** Abandons the rest of what was typed. */
export function interrupt(): void {
  callForValues(escape, []);
}

const escape: Procedure = () => (target === undefined ? UNSPECIFIED : escapeTo(target, () => false));
