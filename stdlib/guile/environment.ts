/** Environment variables. */
import { environ, getenv, setEnviron, setenv, unsetenv } from "../../posix/environment.ts";
import { Library, listOf, optional, orFalse, text } from "../../shell/api/primitives.ts";
import { listFrom } from "./internal/system-data.ts";

export const library = new Library();

library.reading.define(
  "getenv name",
  [text],
  "Return the value of the environment variable NAME, or #f if it is not set.",
  (name) => getenv(name) ?? false,
);

library.define(
  "setenv name value",
  [text, orFalse(text)],
  "Set the environment variable NAME to VALUE, or remove it if VALUE is #f.",
  (name, value) => (value === undefined ? unsetenv(name) : setenv(name, value)),
);

library.define("unsetenv name", [text], "Remove the environment variable NAME.", unsetenv);

library.define(
  "putenv entry",
  [text],
  'Set an environment variable from ENTRY, "NAME=VALUE", or remove the one that a plain "NAME" names.',
  (entry) => {
    const sign = entry.indexOf("=");
    if (sign < 0) unsetenv(entry);
    else setenv(entry.slice(0, sign), entry.slice(sign + 1));
  },
);

library.define(
  "environ entries",
  [optional(listOf(text))],
  'Return the environment as a list of "NAME=VALUE" strings, or replace it with ENTRIES.',
  (entries) => (entries === undefined ? listFrom(environ()) : setEnviron(entries)),
);
