/** How large a value may be, and the errors for one that would be larger. docs/reference/reliability.md lists the limits. */
import { type Irritant, stackOverflow, StandardError, type Who } from "../exceptions/errors.ts";

/** V8 ends the process, with no error to catch, when an array grows much past this. A list this long takes 4 GB. */
export const LONGEST_SEQUENCE = 100_000_000;

/** The message for each of V8's own limits, and the message that limpet gives in its place. */
const ENGINE_LIMITS: [RegExp, string][] = [
  [/string length|string longer|count value/i, "a string holds at most 536,870,888 characters"],
  [/(Map|Set) maximum size/, "a table holds at most 16,777,216 entries"],
  [
    /typed array|array buffer|"size"|allocate memory|allocation failed/i,
    "there is no room for so many bytes",
  ],
  [/array length/i, "a vector holds at most 100,000,000 items"],
];

export function tooLarge(reason: string, irritants: Irritant[] = [], who?: Who): StandardError {
  return new StandardError("out-of-memory", who, `Too large: ${reason}`, irritants);
}

/** Refuses a list or vector that cannot be made, before any time is spent on it. */
export function checkLength(length: number | bigint): void {
  if (length > LONGEST_SEQUENCE) throw tooLarge("~A items, and the most is 100,000,000", [length]);
}

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes("call stack");
}

/** The Scheme error for an exception by which V8 says that it has met a limit. It keeps that exception's place. */
export function limitError(thrown: unknown): StandardError | undefined {
  if (!(thrown instanceof Error)) return undefined;
  const error = translate(thrown);
  if (error !== undefined) Object.defineProperty(error.trace, "stack", { get: () => thrown.stack });
  return error;
}

function translate(thrown: Error): StandardError | undefined {
  if (isStackOverflow(thrown)) return stackOverflow();
  if (thrown.message.includes("BigInt size") || thrown.message.includes("BigInt too big"))
    return new StandardError("numerical-overflow", undefined, "Numerical overflow", false);
  const limit = ENGINE_LIMITS.find(([words]) => words.test(thrown.message));
  return limit && tooLarge(limit[1]);
}
