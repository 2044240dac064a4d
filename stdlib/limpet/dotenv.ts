/** .env files, as alists of strings. */
import { Library, named, text, truth } from "../../shell/api/primitives.ts";
import { arrayToList, Pair, Str, type Value } from "../../shell/api/values.ts";
import { dotenvText, readDotenv } from "./settings/dotenv-syntax.ts";
import { defineWriters, encodingOption, optionalSource, sourceInFile, sourceOf } from "./settings/family.ts";
import type { Source } from "./settings/source.ts";

export const library = new Library("reads");

function read(source: Source, expands: boolean): Value {
  return arrayToList(
    Array.from(readDotenv(source, expands), ([name, value]) => new Pair(new Str(name), new Str(value))),
  );
}

library.define(
  "dotenv-read source expand?",
  [optionalSource, named(truth, false)],
  "Return the variables that the .env text in SOURCE, a string or a port, sets, as an alist of strings. With " +
    "#:expand? #t, $NAME and ${NAME} stand for an earlier variable or one of the environment.",
  (given, expands) => read(sourceOf("dotenv", given), expands),
);

library.define(
  "dotenv-read-file file expand? encoding",
  [text, named(truth, false), encodingOption],
  "Return the variables that the .env file FILE sets, as `dotenv-read' does.",
  (file, expands, encoding) => read(sourceInFile("dotenv", file, encoding), expands),
);

defineWriters(library.computing, "dotenv", dotenvText);
