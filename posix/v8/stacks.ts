// Extra JavaScript stacks. One runs at a time, until it switches to another.
import { loadAddon, nativeCalls } from "../addon.ts";
import { checked } from "../errno.ts";
import { stackKilobytes } from "../start.ts";

const c = nativeCalls<{
  runningStack(): number;
  switchStack(stack: number): void;
}>();

/**
 * Each stack opens a handle scope that it never closes. Node aborts if the number of open scopes in a Node-API
 * environment changes during a call, as it would during `switchStack`. So stacks are made in a second environment.
 */
let makeNativeStack: ((kilobytes: number, entry: () => never) => number) | undefined;

export type Stack = number & { readonly brand: "stack" };

export function runningStack(): Stack {
  return c.runningStack() as Stack;
}

/** A stack that calls `entry` when it is first switched to. It lasts as long as the process, but not across a fork. */
export function makeStack(entry: () => never): Stack {
  runningStack();
  makeNativeStack ??= loadAddon("limpet-stacks")("makeStack") as NonNullable<typeof makeNativeStack>;
  return checked(makeNativeStack(stackKilobytes(), entry)) as Stack;
}

/** Returns when another stack switches back to this one. */
export function switchStack(stack: Stack): void {
  c.switchStack(stack);
}
