import fc from "fast-check";
import { expect, test } from "vitest";
import { OrderedMap } from "../../shell/runtime/tables/ordered-map.ts";
import { compareStrings } from "../../shell/runtime/text/order.ts";
import { Str } from "../../shell/runtime/values/string.ts";

const settings = { seed: 16, numRuns: 300 };

test("an OrderedMap holds what a Map does, in the same order", () => {
  const step = fc.tuple(fc.constantFrom(..."ssssssrrrrrrv"), fc.oneof(fc.nat(4), fc.nat(150)));
  fc.assert(
    fc.property(fc.nat(120), fc.array(step, { maxLength: 300, size: "max" }), (filled, steps) => {
      const [ours, model] = [new OrderedMap(), new Map()];
      const filling = Array.from({ length: filled }, (_, key) => ["s", key]);
      for (const [i, [action, key]] of [...filling, ...steps, ["v", 0]].entries()) {
        if (action === "s") for (const map of [ours, model]) map.set(key, i);
        if (action === "r") {
          expect(ours.remove(key)).toBe(model.get(key));
          model.delete(key);
        }
        if (action === "v")
          expect([ours.keys(), ours.items()]).toEqual([[...model.keys()], [...model.values()]]);
        expect([ours.size, ours.get(key)]).toEqual([model.size, model.get(key)]);
      }
    }),
    settings,
  );
});

test("a string holds what an array of characters does, through substrings, views and changes", () => {
  const char = fc.constantFrom("a", "a", "a", "é", "\uffee", "😀", "\udc80");
  const step = fc.tuple(
    fc.constantFrom("substring", "substring", "view", "set"),
    fc.nat(30),
    fc.nat(30),
    char,
  );
  const text = fc.array(char, { minLength: 100, maxLength: 600, size: "max" });
  fc.assert(
    fc.property(text, fc.array(step), (model, steps) => {
      let s = new Str(model.join(""));
      for (const [action, a, b, changed] of steps) {
        if (model.length <= a + b) return;
        const [start, end] = [a, model.length - b];
        const [part, wanted] = [
          action === "view" ? s.view(start, end) : s.substring(start, end),
          model.slice(start, end),
        ];
        expect(part.at(wanted.length - 1)).toBe(wanted.at(-1).codePointAt(0));
        expect(part.slice(wanted.length >> 1, wanted.length)).toBe(wanted.slice(wanted.length >> 1).join(""));
        expect(part.indexAt(part.text.length)).toBe(wanted.length);
        if (action === "substring") [s, model] = [part, wanted];
        if (action !== "set") continue;
        const before = new Str(model.join(""));
        s.set(a, changed.codePointAt(0));
        const order = Math.sign(changed.codePointAt(0) - model[a].codePointAt(0));
        expect([Math.sign(compareStrings(s, before)), s.sameAs(before)]).toEqual([order, order === 0]);
        model = model.with(a, changed);
      }
      expect(s.text).toBe(model.join(""));
    }),
    settings,
  );
});
