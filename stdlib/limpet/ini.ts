/** INI files, as data in JSON's form. */
import { encodeText, ESCAPED_BYTE } from "../../posix/text.ts";
import { codecNamed, decodeBytes, displayToString } from "../../shell/api/ports.ts";
import { any, Library, listOf, named, text, truth } from "../../shell/api/primitives.ts";
import type { Value } from "../../shell/api/values.ts";
import { defineWriters, encodingOption, optionalSource, sourceInFile, sourceOf } from "./settings/family.ts";
import { iniText, readIni } from "./settings/ini-syntax.ts";
import { Source } from "./settings/source.ts";
import { valueOf } from "./settings/trees.ts";

export const library = new Library("computes");

const keyList = named(listOf(any), []);

/** Windows saves INI files in its own code page. A file that has any UTF-8 keeps its other bytes as they are. */
function decoded(source: Source): Source {
  if (!ESCAPED_BYTE.test(source.text) || /[^\0-\x7f\udc80-\udcff]/u.test(source.text)) return source;
  return new Source(
    "INI",
    decodeBytes(encodeText(source.text), codecNamed("WINDOWS-1252"), "preserve"),
    source.file,
  );
}

function read(source: Source, lists: Value[], inlineComments: boolean): Value {
  return valueOf(
    readIni(decoded(source), { lists: lists.map((key) => displayToString(key)), inlineComments }),
  );
}

library.define(
  "ini-read source lists inline-comments?",
  [optionalSource, keyList, named(truth, true)],
  "Return the INI text in SOURCE, a string or a port, as an object of sections whose values are strings. A key in " +
    "LISTS gets a vector of all its values. With #:inline-comments? #f, a value may hold a ; or # anywhere.",
  (given, lists, inlineComments) => read(sourceOf("INI", given), lists, inlineComments),
);

library.reading.define(
  "ini-read-file file lists inline-comments? encoding",
  [text, keyList, named(truth, true), encodingOption],
  "Return the sections of the INI file FILE, as `ini-read' does.",
  (file, lists, inlineComments, encoding) => read(sourceInFile("INI", file, encoding), lists, inlineComments),
);

defineWriters(library, "INI", iniText);
