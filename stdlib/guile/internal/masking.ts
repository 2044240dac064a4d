/** Keeping secrets out of what the library's Scheme procedures print. */
import { masked } from "../../../shell/api/ports.ts";
import { Library, text } from "../../../shell/api/primitives.ts";
import { secretTexts } from "../../../shell/api/values.ts";

export const library = new Library("computes");

library.define("masked text", [text], "Return TEXT with its secrets masked.", masked);
library.define(
  "%any-secrets?",
  [],
  "Return #t if this process has made a secret.",
  () => secretTexts.size > 0,
);
