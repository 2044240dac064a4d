/** Environment variables that a script cannot do without. */
import { getenv } from "../../posix/environment.ts";
import { Library, miscError, text } from "../../shell/api/primitives.ts";

export const library = new Library("reads");

library.define(
  "require-env name",
  [text],
  "Return the value of the environment variable NAME. Raise if it is not set, or is empty.",
  (name) => {
    const value = getenv(name);
    if (value) return value;
    throw miscError("the environment variable ~A is ~A", [name, value === "" ? "empty" : "not set"], false);
  },
);
