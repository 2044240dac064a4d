/** Sorting by the standard orders, which needs no calls to Scheme. */
import { Library, truth, vector } from "../../shell/api/primitives.ts";
import { Str } from "../../shell/api/values.ts";

export const library = new Library("computes");

library.define(
  "%sort-integers! vector descending?",
  [vector, truth],
  "Sort VECTOR and return it, if it holds only small exact integers. Otherwise return #f.",
  (items, descending) => {
    if (!items.every((item) => typeof item === "number")) return false;
    const small = items.every((item) => (item | 0) === item);
    const sorted = (small ? Int32Array.from(items) : Float64Array.from(items)).sort();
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
    return items.sort(({ text: a }, { text: b }) => (a < b ? -1 : a === b ? 0 : 1));
  },
);
