/** Evaluating data, text and files. */
import { tryRealpath } from "../../posix/files.ts";
import { bundledFile } from "../loader/bundled-files.ts";
import {
  besideSource,
  initialLoadPath,
  parsePath,
  searchLoadPath,
  searchPath,
  sourcePath,
  withSourceExtension,
} from "../loader/load-path.ts";
import { runFile, runSource, withModule } from "../loader/load.ts";
import { prepare } from "../loader/source.ts";
import { SourceFile } from "../loader/source-file.ts";
import { Library } from "../runtime/primitives/library.ts";
import { arrayToList, stringList } from "../runtime/values/lists.ts";
import { currentModule, Module } from "../runtime/modules/module.ts";
import {
  any,
  instanceOf,
  listOf,
  optional,
  orFalse,
  procedure,
  text,
  truth,
} from "../runtime/primitives/types.ts";
import { NIL, Pair, Sym, type Value } from "../runtime/values/values.ts";

export const library = new Library();

const module = instanceOf(Module, "module");

library.defineControl(
  "primitive-eval expression",
  [any],
  "Evaluate EXPRESSION in the current module.",
  (depth, form) => prepare(form)(depth, 0),
);
library.defineControl(
  "eval expression module",
  [any, module],
  "Evaluate EXPRESSION in MODULE.",
  (depth, form, target) => withModule(depth, target, (inner) => prepare(form)(inner, 0)),
);
library.defineControl(
  "eval-string text module",
  [text, optional(module)],
  "Evaluate the forms in TEXT in MODULE, by default the current one, and return the value of the last.",
  (depth, source, target = currentModule()) =>
    withModule(depth, target, (inner) => runSource(inner, new SourceFile(source, undefined))),
);
library.defineControl("%load-file file", [text], "Evaluate the forms in FILE.", (depth, file) =>
  runFile(depth, file),
);
library.defineControl(
  "%evaluate-forms forms",
  [listOf(any)],
  "Evaluate the syntax objects FORMS as if they were a file.",
  (depth, forms) => runSource(depth, { stale: false, remaining: () => forms, take: () => forms.shift() }),
);
library.defineControl(
  "save-module-excursion thunk",
  [procedure],
  "Call THUNK, and then put the current module back.",
  (depth, thunk) => withModule(depth, currentModule(), thunk),
);

library.define("%read-file file", [text], "Return the forms in FILE, as syntax.", (file) => {
  const source = SourceFile.open(file);
  const forms: Value[] = [];
  for (let form; (form = source.take()) !== undefined;) forms.push(form);
  return arrayToList(forms);
});
library.define(
  "%real-source-path file",
  [text],
  "Return the canonical name of the source file that was opened as FILE, or #f if it is gone.",
  (file) => (bundledFile(file) ? file : (tryRealpath(sourcePath(file)) ?? false)),
);
library.define(
  "%beside-source file name",
  [orFalse(text), text],
  "Return NAME as seen from the folder of the source FILE.",
  (file, name) => besideSource(file, name),
);
library.define(
  "%with-source-extension name",
  [text],
  "Return NAME, or if there is no such file, the one that has .scm after that.",
  withSourceExtension,
);

library.reading.lazyConstant("%load-path", () => stringList(initialLoadPath()));
library.computing.lazyConstant("%load-extensions", () => stringList([".scm", ""]));
library.reading.define(
  "%search-load-path name",
  [text],
  "Return the file that NAME stands for on the load path, or #f.",
  (name) => searchLoadPath(name) ?? false,
);
for (const name of ["%load-path", "%load-extensions", "%search-load-path"]) library.export(name);

library.define(
  "search-path folders name extensions require-extension?",
  [listOf(text), text, optional(listOf(text), []), optional(truth, false)],
  "Return the first file in FOLDERS called NAME with one of EXTENSIONS, or #f.",
  (folders, name, extensions, needsExtension) =>
    searchPath(folders, name, extensions, needsExtension) ?? false,
);
library.define(
  "parse-path path tail",
  [orFalse(text), optional(any, NIL)],
  "Return the folders that PATH lists between colons, followed by TAIL.",
  (path, tail) => stringList(path ? path.split(":") : [], tail),
);
library.define(
  "parse-path-with-ellipsis path base",
  [orFalse(text), listOf(text)],
  "Return the folders that PATH lists, with BASE in place of its ... or else after them.",
  (path = "", base) => stringList(parsePath(path, base)),
);

library.define(
  "self-evaluating? x",
  [any],
  "Return #t if X evaluates to itself.",
  (x) => !(x instanceof Sym || x instanceof Pair || x === NIL),
);
