/** Finds the files that a script needs, by reading it. Of its code, only what extends the load path is run. */
import { isBuiltin as isPartOfNode } from "node:module";
import { resolve } from "node:path";
import { readFile } from "../../posix/descriptors.ts";
import { isAccessible } from "../../posix/files.ts";
import { besideSource, searchLoadPath, withSourceExtension } from "../loader/load-path.ts";
import { evaluate } from "../loader/load.ts";
import { SourceFile } from "../loader/source-file.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { isBuiltIn } from "../runtime/modules/registry.ts";
import { syntaxItems, unwrap } from "../runtime/syntax/syntax.ts";
import { Str } from "../runtime/values/string.ts";
import { Keyword, Pair, Sym, type Value } from "../runtime/values/values.ts";
import { UsageError } from "../system/usage-error.ts";

/** What is inside these runs whenever they do. */
const SEQUENCES = ["begin", "eval-when", "define-library", "library"];
const IMPORT_FILTERS = ["only", "except", "prefix", "rename", "for", "library"];
const BESIDE = ["load", "include", "include-ci", "include-library-declarations"];
const ON_PATH = ["load-from-path", "include-from-path", "primitive-load-path"];

function itemsOf(form: Value): Value[] {
  return unwrap(form) instanceof Pair ? syntaxItems(form).items : [];
}

function wordOf(form: Value = false): string | undefined {
  const datum = unwrap(form);
  if (datum instanceof Keyword) return `#:${datum.symbol.name}`;
  return datum instanceof Sym ? datum.name : typeof datum === "number" ? String(datum) : undefined;
}

/** The path of the module that `spec` imports, such as "a/b". */
function moduleOf(spec: Value = false): string | undefined {
  const items = itemsOf(spec);
  if (items.length === 0) return undefined;
  if (wordOf(items[0]) === undefined) return moduleOf(items[0]);
  if (["quote", ...IMPORT_FILTERS].includes(wordOf(items[0])!) && itemsOf(items[1] ?? false).length > 0)
    return moduleOf(items[1]);
  // An R6RS name may end in a version.
  const path = items.flatMap((item) => wordOf(item) ?? []).join("/");
  return path.replace(/^srfi\/:?(\d+).*/, "srfi/srfi-$1");
}

export class Sources {
  /** By full name. The script comes first. */
  readonly files = new Map<string, Buffer>();
  /** The file of each name that was found on the load path. */
  readonly names = new Map<string, string>();
  /** The packages and extensions that it loads, which are not bundled. */
  readonly leftOut = new Set<string>();
  private readonly defined = new Set<string>();

  add(name: string): void {
    const file = resolve(name);
    if (this.files.has(file)) return;
    const source = SourceFile.open(file);
    this.files.set(file, readFile(file));
    for (let form; (form = source.take()) !== undefined;) this.scan(form, file);
  }

  /** A form that is `certain` to run must find what it asks for. Any other may be data, or a branch not taken. */
  private scan(top: Value, file: string): void {
    const pending = [{ form: top, certain: true }];
    for (let next; (next = pending.pop()) !== undefined;) {
      const [head = false, ...operands] = itemsOf(next.form);
      const keyword = wordOf(head) ?? "";
      this.visit(next.form, keyword, operands, file, next.certain);
      const certain = next.certain && SEQUENCES.includes(keyword);
      for (const form of [head, ...operands].reverse())
        if (unwrap(form) instanceof Pair) pending.push({ form, certain });
    }
  }

  private visit(form: Value, keyword: string, operands: Value[], file: string, certain: boolean): void {
    const need = (spec: Value) => this.addModule(moduleOf(spec), file, certain);
    const strings = operands.map(unwrap).flatMap((datum) => (datum instanceof Str ? datum.text : []));
    if (["define-module", "define-library", "library"].includes(keyword) && certain)
      this.defined.add(moduleOf(operands[0]) ?? "");

    if (keyword === "use-modules" || keyword === "import") {
      operands.forEach(need);
    } else if (keyword === "define-module") {
      operands.forEach(
        (option, i) => /:(use-module|autoload)$/.test(wordOf(option) ?? "") && need(operands[i + 1]),
      );
    } else if (["@", "@@", "resolve-interface", "resolve-module"].includes(keyword)) {
      this.addModule(moduleOf(operands[0]), file, false);
    } else if (BESIDE.includes(keyword)) {
      // A full name means a file on the machine where the program runs.
      const beside = strings.filter((name) => !name.startsWith("/")).map((name) => besideSource(file, name));
      for (const path of beside.map(withSourceExtension)) if (certain || isAccessible(path)) this.add(path);
    } else if (ON_PATH.includes(keyword)) {
      for (const name of strings) this.addFromPath(name, name, file, certain);
    } else if (keyword === "js-require" || keyword === "load-extension") {
      if (unwrap(operands[0] ?? false) instanceof Str && !isPartOfNode(strings[0]))
        this.leftOut.add(strings[0]);
    } else if (
      certain &&
      (keyword === "add-to-load-path" || (keyword === "set!" && wordOf(operands[0]) === "%load-path"))
    ) {
      // It may use the script's own definitions, and then the folder must be given with -L.
      attempt<unknown>(
        () => evaluate(form),
        () => {},
      );
    }
  }

  private addModule(path: string | undefined, importer: string, certain: boolean): void {
    if (path === undefined || this.defined.has(path) || isBuiltIn(path.replaceAll("/", " "))) return;
    this.addFromPath(path, `the module (${path.replaceAll("/", " ")})`, importer, certain);
  }

  private addFromPath(name: string, description: string, importer: string, certain: boolean): void {
    if (this.names.has(name)) return;
    const found = searchLoadPath(name);
    if (found !== undefined) {
      this.names.set(name, resolve(found));
      this.add(found);
    } else if (certain) {
      throw new UsageError(`${importer} needs ${description}, which is not on the load path (see -L)`);
    }
  }
}
