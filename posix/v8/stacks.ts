// More JavaScript stacks. One runs at a time, until it names the next.
import { nativeCalls } from "../addon.ts";
import { checked } from "../errno.ts";
import { stackKilobytes } from "../start.ts";

const c = nativeCalls<{
  runningStack(): number;
  makeStack(kilobytes: number, entry: () => never): number;
  switchStack(stack: number): void;
}>();

export type Stack = number & { readonly brand: "stack" };

export function runningStack(): Stack {
  return c.runningStack() as Stack;
}

/** A stack that calls `entry` when it is first switched to. It lasts as long as the process, but not across a fork. */
export function makeStack(entry: () => never): Stack {
  runningStack();
  return checked(c.makeStack(stackKilobytes(), entry)) as Stack;
}

/** Returns when another stack switches back to this one. */
export function switchStack(stack: Stack): void {
  c.switchStack(stack);
}
