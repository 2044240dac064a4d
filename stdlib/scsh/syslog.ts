/** The system log. */
import { Library } from "../../shell/runtime/primitives/library.ts";
import { int, text } from "../../shell/runtime/primitives/types.ts";
import { syslog } from "../../shell/system/syslog.ts";

export const library = new Library();

library.define(
  "%syslog name options priority message",
  [text, int, int, text],
  "Log MESSAGE under NAME, with openlog's OPTIONS. PRIORITY is a facility plus a level.",
  // A NUL would end the text in C.
  (name, options, priority, message) => syslog(name, options, priority, message.replaceAll("\0", "\\x00")),
);
