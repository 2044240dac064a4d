/** What was probably meant by a name that nothing binds. */
import { getenv } from "../../posix/environment.ts";
import { isAccessible, X_OK } from "../../posix/files.ts";
import { sourceAround } from "./excerpt.ts";
import { nearest } from "./spelling.ts";
import type { Module } from "../runtime/modules/module.ts";
import { builtInInterface, publicKeys } from "../runtime/modules/registry.ts";
import type { Position } from "../runtime/values/place.ts";
import { intern } from "../runtime/values/values.ts";

export const SINGLE_QUOTES = "single quotes do not make a string; use double quotes";

/** Words of bash and other languages, and what takes their place. */
const FOREIGN_WORDS: readonly [RegExp, string][] = [
  [/^echo$/, 'print with (display "text\\n") or (format #t "~a~%" value)'],
  [/^(printf|print|println)$/, 'print with (format #t "~a~%" value)'],
  [/^cd$/, 'change folder with (chdir "folder")'],
  [/^source$/, 'run another file\'s code with (load "file.scm")'],
  [/^(function|def|defun)$/, "define a procedure with (define (name argument ...) body ...)"],
  [/^(local|var)$/, "bind a local variable with (let ((name value)) body ...)"],
  [/^(for|foreach)$/, "loop with (for-each (lambda (item) body ...) items)"],
  [
    /^(then|fi|elif|elsif)$/,
    "write (if test consequent alternative), or (cond (test body ...) ... (else body ...))",
  ],
  [/^return$/, "a procedure returns the value of its last expression; (exit code) ends the script"],
  [/^(true|false)$/, "the booleans are #t and #f"],
  [/^(==|!=|-eq|-ne)$/, "compare with (equal? a b), or numbers with (= a b); negate with (not ...)"],
  [/^-(lt|le|gt|ge)$/, "compare numbers with (< a b), (<= a b), (> a b) or (>= a b)"],
  [/^-[efd]$/, "test a file with (file-exists? name) or (file-is-directory? name)"],
  [/^\|$/, "a pipeline goes inside a process form: (run (| (ls) (wc -l)))"],
  [
    /^\$\?$/,
    "(run ...) raises if its command fails; (run? ...) gives a boolean, and (run/result ...) the code",
  ],
  [/^\$(\d|[@*#])$/, "the script's name and then its arguments are in the list (command-line)"],
  [/^\$$/, "capture a command's output with (run/line (program argument ...))"],
  [/^\$\{?(\w+)\}?$/, 'a variable has no $; read the environment with (getenv "$1")'],
  [
    /^([A-Za-z_]\w*)=.*$/,
    'make a variable with (define $1 value), or set the environment with (setenv "$1" "value")',
  ],
];

export function foreignWordHint(name: string): string | undefined {
  const row = FOREIGN_WORDS.find(([pattern]) => pattern.test(name));
  return row && name.replace(row[0], row[1]);
}

/** `others` are more names that may have been meant, such as the script's own. */
export function unboundNameHint(
  name: string,
  module: Module,
  others: Iterable<string>,
  position: Position | undefined,
): string | undefined {
  const foreign = foreignWordHint(name);
  if (foreign !== undefined) return foreign;
  const { before, after = "" } = (position && sourceAround(position)) ?? {};
  const isCalled = before !== undefined && /(^|[([])\s*$/.test(before);
  if (isCalled && after.startsWith(`${name} = `)) return foreignWordHint(`${name}=`);
  if (name.endsWith("'") && before?.includes("'")) return SINGLE_QUOTES;
  if (/^[A-Z][A-Z\d_]*$/.test(name) && getenv(name) !== undefined)
    return `read the environment with (getenv "${name}")`;
  if (
    isCalled &&
    /^\w/.test(name) &&
    programFolders().some((folder) => isAccessible(`${folder}/${name}`, X_OK))
  )
    return `${name} is a program; start it with (run (${name} ...))`;
  const exporter = exporterOf(name);
  if (exporter !== undefined) return `(${exporter}) exports it; add (use-modules (${exporter}))`;
  const near = nearest(name, [...others, ...visibleNames(module)]);
  return near && `did you mean ${near}?`;
}

export function programFolders(): string[] {
  return (getenv("PATH") ?? "").split(":").filter(Boolean);
}

/** Modules that a script may import, the likeliest first. */
export function publicModules(): string[] {
  const rank = (key: string) => ["limpet", "ice-9", "srfi"].reverse().indexOf(key.split(" ")[0]);
  return publicKeys().sort((a, b) => rank(b) - rank(a) || a.length - b.length);
}

function exporterOf(name: string): string | undefined {
  return publicModules().find((key) => builtInInterface(key).declared(intern(name)) !== undefined);
}

function visibleNames(module: Module): string[] {
  const scopes = [module, ...module.uses, ...(module.fallback ? [module.fallback] : [])];
  return scopes.flatMap((scope) => scope.entries().map(([name]) => name.name));
}
