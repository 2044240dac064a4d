/** Taking in what a file of sh or bash exports. */
import { setenv, unsetenv } from "../../posix/environment.ts";
import { Library, rest, text } from "../../shell/api/primitives.ts";
import { exportsOf } from "../../shell/api/shell.ts";

export const library = new Library();

library.define(
  "source-shell file arguments",
  [text, rest(text)],
  "Run the sh or bash FILE on the ARGUMENTS, in a child, and take its changes to the exported variables. " +
    "Raise if it has a syntax error or exits with a failure.",
  (file, args) => {
    for (const [name, value] of exportsOf(file, args)) {
      if (value === undefined) unsetenv(name);
      else setenv(name, value);
    }
  },
);
