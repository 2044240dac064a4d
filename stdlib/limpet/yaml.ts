/** YAML 1.2, as data in JSON's form. */
import { currentInput, currentOutput, outputPort } from "../../shell/api/ports.ts";
import { any, Library, listOf, optional, text } from "../../shell/api/primitives.ts";
import { arrayToList, EOF, type Value } from "../../shell/api/values.ts";
import { defineWriters, encodingOption, optionalSource, sourceInFile, sourceOf } from "./settings/family.ts";
import { Source } from "./settings/source.ts";
import { type Tree, treeOf, valueOf } from "./settings/trees.ts";
import { editedYaml } from "./settings/yaml-editing.ts";
import { nextDocumentText, readDocuments } from "./settings/yaml-reader.ts";
import { nodeText, yamlNode } from "./settings/yaml-writer.ts";

export const library = new Library("computes");

function allDocuments(source: Source): Value {
  return arrayToList(readDocuments(source).map(({ tree }) => valueOf(tree)));
}

/** An empty document after the first is only a closing `---`. */
function onlyDocument(source: Source): Value {
  const [first, ...others] = readDocuments(source);
  const second = others.find(({ tree }) => tree !== null);
  if (second !== undefined)
    throw source.error(second.syntax.range[0], "a second document starts here; yaml-read-all reads several");
  return valueOf(first?.tree ?? null);
}

function yamlText(tree: Tree): string {
  return nodeText(yamlNode(tree));
}

library.define(
  "yaml-read source",
  [optionalSource],
  "Read the next YAML document from the port SOURCE, or return the end-of-file object. If SOURCE is a string, it " +
    "must be the text of one document. The data has JSON's form.",
  (given = currentInput()) => {
    if (typeof given === "string") return onlyDocument(sourceOf("YAML", given));
    const [document] = readDocuments(Source.from("YAML", given, nextDocumentText));
    return document === undefined ? EOF : valueOf(document.tree);
  },
);

library.reading.define(
  "yaml-read-file file encoding",
  [text, encodingOption],
  "Return the one YAML document that FILE holds.",
  (file, encoding) => onlyDocument(sourceInFile("YAML", file, encoding)),
);

library.define(
  "yaml-read-all source",
  [optionalSource],
  "Return a list of all the YAML documents in SOURCE, a string or a port.",
  (given) => allDocuments(sourceOf("YAML", given)),
);

library.reading.define(
  "yaml-read-all-file file encoding",
  [text, encodingOption],
  "Return a list of all the YAML documents in FILE.",
  (file, encoding) => allDocuments(sourceInFile("YAML", file, encoding)),
);

defineWriters(library, "YAML", yamlText);

library.define(
  "yaml-write-all documents port",
  [listOf(any), optional(outputPort)],
  "Write each of the list DOCUMENTS on PORT as YAML, with a line of --- before it.",
  (documents, port = currentOutput()) =>
    port.writeString(documents.map((value) => `---\n${yamlText(treeOf(value, "YAML"))}`).join("")),
);

library.define(
  "%yaml-documents text file",
  [text, text],
  "Return a list of the documents in TEXT, which came from FILE.",
  (contents, file) => allDocuments(new Source("YAML", contents, file)),
);

library.define(
  "%yaml-edited text file documents",
  [text, text, listOf(any)],
  "Return TEXT, which came from FILE, changed so that it holds DOCUMENTS.",
  (contents, file, documents) => {
    const source = new Source("YAML", contents, file);
    const edited = editedYaml(
      source,
      documents.map((value) => treeOf(value, "YAML")),
    );
    if (edited === source.text) return contents;
    return contents.includes("\r\n") ? edited.replaceAll("\n", "\r\n") : edited;
  },
);
