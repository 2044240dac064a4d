/** Values that must reach a command and stay out of reports, traces and logs. */
import { masked } from "../../shell/api/ports.ts";
import { any, Library, text } from "../../shell/api/primitives.ts";
import { Secret } from "../../shell/api/values.ts";

export const library = new Library("computes");

library.define(
  "secret text",
  [text],
  "Return the string TEXT as a secret. Commands get it whole, but it prints as ***, and from now on limpet's " +
    "reports, traces, logs and dry runs show *** wherever its text occurs.",
  (contents) => new Secret(contents),
);

library.define("secret? x", [any], "Return #t if X is what secret returns.", (x) => x instanceof Secret);

library.define(
  "secret-text secret",
  [text],
  "Return the text of SECRET as an ordinary string, which display shows as it is.",
  (contents) => contents,
);

library.define(
  "mask-secrets text",
  [text],
  "Return TEXT with *** in place of each secret in it, as limpet's own reports show it.",
  masked,
);
