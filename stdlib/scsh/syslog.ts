/** The system log. */
import { int, Library, text } from "../../shell/api/primitives.ts";
import { syslog } from "../../shell/api/system.ts";

export const library = new Library();

library.define(
  "%syslog name options priority message",
  [text, int, int, text],
  "Log MESSAGE under NAME, with openlog's OPTIONS. PRIORITY is a facility plus a level.",
  // A NUL would end the text in C.
  (name, options, priority, message) => syslog(name, options, priority, message.replaceAll("\0", "\\x00")),
);
