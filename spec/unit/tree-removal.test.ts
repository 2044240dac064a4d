import { expect, test } from "vitest";
import { removableName } from "../../stdlib/limpet/trees/removal.ts";

// Only the check is called: it removes nothing.
test("names that are surely mistakes may not be removed", () => {
  for (const name of ["", "/", "//", "/.", ".", "..", "a/..", "a/./"])
    expect(() => removableName(name), name).toThrow();
  expect(["a//", "..a", "/absent/b."].map(removableName)).toEqual(["a", "..a", "/absent/b."]);
});
