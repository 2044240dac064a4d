/** TOML, as data in JSON's form. */
import { Library, text } from "../../shell/api/primitives.ts";
import { defineWriters, encodingOption, optionalSource, sourceInFile, sourceOf } from "./settings/family.ts";
import { readToml, tomlText } from "./settings/toml-syntax.ts";
import { valueOf } from "./settings/trees.ts";

export const library = new Library("computes");

library.define(
  "toml-read source",
  [optionalSource],
  "Return the TOML in SOURCE, a string or a port, in JSON's form. A date or a time is a string, as it was written.",
  (given) => valueOf(readToml(sourceOf("TOML", given))),
);

library.reading.define(
  "toml-read-file file encoding",
  [text, encodingOption],
  "Return the TOML in FILE, in JSON's form.",
  (file, encoding) => valueOf(readToml(sourceInFile("TOML", file, encoding))),
);

defineWriters(library, "TOML", tomlText);
