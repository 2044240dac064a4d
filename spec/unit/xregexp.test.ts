/** What stdlib/limpet/xregexp/translate.ts needs of the xregexp package, beyond what that documents. */
import { expect, test } from "vitest";
import { translate } from "../../stdlib/limpet/xregexp/translate.ts";

test("a result lists the names of its groups, and its source has none", () => {
  expect(translate("(a)(?<b>b)", "", [])).toEqual({ source: "(a)(b)", flags: "u", names: [null, "b"] });
});

test("the groups of a piece are counted among the pattern's", () => {
  const piece = translate("(?<c>.)\\1", "", []);
  const { source, names } = translate("(a){{piece}}(?<d>d)\\k<c>\\k<d>", "", [["piece", piece]]);
  expect(names).toEqual([null, "c", "d"]);
  expect(new RegExp(source).exec("abbdbd").slice(1)).toEqual(["a", "b", "d"]);
  expect(translate("{{piece}}", "", [["piece", piece]]).names).toEqual(["c"]);
});

test("a pattern is translated again when its pieces change", () => {
  expect(["a", "b"].map((text) => translate("{{x}}", "", [["x", text]]).source)).toEqual(["(?:a)", "(?:b)"]);
});
