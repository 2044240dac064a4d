/** Sorting by the standard orders, which needs no calls to Scheme. */
import { pollInterrupts } from "../../shell/api/control.ts";
import { Library, truth, vector } from "../../shell/api/primitives.ts";
import { Str } from "../../shell/api/values.ts";

export const library = new Library("computes");

/** V8's own sort lets no signal in, so it is given at most this many numbers at a time. */
const LONGEST_RUN = 2_000_000;

function sortNumbers<T extends Int32Array | Float64Array>(numbers: T): T {
  if (numbers.length <= LONGEST_RUN) return numbers.sort() as T;
  const middle = numbers.length >>> 1;
  const left = sortNumbers(numbers.slice(0, middle));
  pollInterrupts();
  const right = sortNumbers(numbers.subarray(middle));
  pollInterrupts();
  // Once the left half is used up, the rest of the right half is in its place already.
  for (let i = 0, j = 0; i < middle;)
    numbers[i + j] = j < right.length && right[j] < left[i] ? right[j++] : left[i++];
  return numbers;
}

library.define(
  "%sort-integers! vector descending?",
  [vector, truth],
  "Sort VECTOR and return it, if it holds only small exact integers. Otherwise return #f.",
  (items, descending) => {
    if (!items.every((item) => typeof item === "number")) return false;
    const small = items.every((item) => (item | 0) === item);
    const sorted = sortNumbers(small ? Int32Array.from(items) : Float64Array.from(items));
    if (descending) sorted.reverse();
    for (let i = 0; i < items.length; i++) items[i] = sorted[i];
    return items;
  },
);

library.define(
  "%sort-strings! vector",
  [vector],
  "Sort VECTOR and return it, if it holds only strings whose JavaScript order is right. Otherwise return #f.",
  (items) => {
    if (!items.every((item): item is Str => item instanceof Str && item.narrow)) return false;
    return items.sort(({ text: a }, { text: b }) => {
      pollInterrupts();
      return a < b ? -1 : a === b ? 0 : 1;
    });
  },
);
