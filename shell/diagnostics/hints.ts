/** The likely fix for an error. */
import { unlessFailing } from "../../posix/errno.ts";
import { isAccessible, readDirectory } from "../../posix/files.ts";
import { sourceAround } from "./excerpt.ts";
import { argumentHabit, fileNameHabit, programHabit } from "./habits.ts";
import { programFolders, publicModules, SINGLE_QUOTES, unboundNameHint } from "./names.ts";
import { nearest } from "./spelling.ts";
import { tokens } from "../reader/tokens.ts";
import { subjectOf } from "../runtime/exceptions/error-subject.ts";
import { exceptionArguments, exceptionKind } from "../runtime/exceptions/throws.ts";
import { findPart } from "../runtime/exceptions/types.ts";
import { currentModule } from "../runtime/modules/module.ts";
import { displayToString, writeToString } from "../runtime/printer/printer.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import { listToArray } from "../runtime/values/lists.ts";
import { formatPosition, type Position, sourceTexts } from "../runtime/values/place.ts";
import { type Signature, signatureOf } from "../runtime/values/procedures.ts";
import { Str } from "../runtime/values/string.ts";
import { Char, intern, isNumber, Pair, Sym, UNSPECIFIED, type Value } from "../runtime/values/values.ts";
import { processErrorType } from "../system/processes/failure.ts";

const SHAPES = new Map([
  ["define", "(define name value) or (define (name argument ...) body ...)"],
  ["if", "(if test consequent alternative), with no then or else; (when test body ...) takes several steps"],
  ["let", "(let ((name value) ...) body ...)"],
  ["let*", "(let* ((name value) ...) body ...)"],
  ["lambda", "(lambda (argument ...) body ...)"],
  ["set!", "(set! name value)"],
  ["cond", "(cond (test body ...) ... (else body ...))"],
  ["case", "(case key ((datum ...) body ...) ... (else body ...))"],
  ["do", "(do ((name start step) ...) (test result ...) body ...)"],
]);

/** Programs whose code 1 is an answer rather than a failure. */
const ANSWERS = /^([ef]?grep|rg|test|\[|diff|cmp|pgrep|which)$/;

interface Failure {
  readonly cause: string;
  readonly position: Position | undefined;
  readonly args: readonly Value[];
  readonly irritants: readonly Value[];
  /** The text of the file, and of the line from the error's place on. */
  readonly text: string;
  readonly rest: string;
  readonly line: string;
}

export function hintFor(exception: Value, cause: string, position: Position | undefined): string | undefined {
  const args = listToArray(exceptionArguments(exception)) ?? [];
  const { before = "", after = "" } = (position && sourceAround(position)) ?? {};
  const text = sourceTexts.get(position?.file ?? "") ?? "";
  const failure = {
    cause,
    position,
    args,
    irritants: listToArray(args[2] ?? false) ?? [],
    text,
    rest: after,
    line: before + after,
  };
  switch (displayToString(exceptionKind(exception))) {
    case "unbound-variable":
      return unboundHint(failure);
    case "wrong-number-of-args":
      return typeof failure.irritants[0] === "function"
        ? usageHint(signatureOf(failure.irritants[0]))
        : undefined;
    case "wrong-type-arg":
      return cause.startsWith("Wrong type to apply")
        ? notProcedureHint(failure.irritants[0], position)
        : typeHint(failure);
    case "system-error":
      return fileHint(failure);
    case "process-error":
      return commandHint(exception, failure);
    case "read-error":
      return readHint(failure);
    case "syntax-error":
      return cause.includes("unknown option; there are #:ok")
        ? "to watch the output, there are also #:tee?, #:prefix, #:on-stdout and #:on-stderr"
        : syntaxHint(failure);
    case "stack-overflow":
      return "a recursion may lack the case that ends it";
    default:
      return otherHint(failure);
  }
}

function unboundHint({ irritants: [symbol], text, rest, position }: Failure): string | undefined {
  if (!(symbol instanceof Sym)) return undefined;
  const { name } = symbol;
  const module = currentModule();
  if (rest.startsWith(`(set! ${name} `))
    return `set! changes a variable; make it first with (define ${name} value)`;
  if (module.announced.has(symbol))
    return `${name} is used before its definition has run; move the definition up`;
  // The names of local variables are not kept at run time, so any word in the file is a candidate.
  const words = text.replace(/"(?:[^"\\]|\\.)*"|;.*/g, "").match(/[^\s()[\]'`,@]+/g) ?? [];
  return unboundNameHint(name, module, new Set(words), position);
}

/** How a procedure is called, as in `(copy from to [mode])`. */
export function usageOf({ name = "procedure", clauses }: Signature): string {
  const shapes = clauses.map(({ required, optional, keywords, rest }) =>
    [
      name,
      ...required,
      ...optional.map((one) => `[${one}]`),
      ...keywords.map((one) => `[#:${one} value]`),
      ...(rest ? [`${rest} ...`] : []),
    ].join(" "),
  );
  return shapes.map((shape) => `(${shape})`).join(" or ");
}

function usageHint(signature: Signature): string {
  return `call it as ${usageOf(signature)}${signature.position?.file ? `; it is defined at ${formatPosition(signature.position)}` : ""}`;
}

export function notProcedureHint(value: Value, position: Position | undefined): string {
  const before = (position && sourceAround(position)?.before) ?? "";
  const last = [...tokens(before)].at(-1);
  if (last?.kind === "symbol")
    return `the name goes inside the parentheses: (${before.slice(last.start)} argument ...)`;
  if (value instanceof Macro) return "this macro is used before its definition; move the definition up";
  if (isNumber(value)) return "the operator comes first, as in (+ 1 2), and a variable needs no parentheses";
  if (value === UNSPECIFIED) return "parentheses call a procedure; group steps with (begin step ...)";
  return "parentheses call a procedure; write a list as (list item ...), and a variable with none";
}

function typeHint({ args, irritants, cause, line, text }: Failure): string | undefined {
  const who = displayToString(args[0] ?? false);
  const value = irritants.at(-1) ?? true;
  if (value instanceof Str && who === "=")
    return "compare text with string=?, or make a number of it with string->number";
  if (value instanceof Str && /^([-+*/<>]|[<>]=|1[+-]|zero\?)$/.test(who))
    return "this is text; make a number of it with string->number, or join text with string-append";
  if (/^(c[ad]+r|list-ref)$/.test(who) && line.includes("(command-line)"))
    return "the script was given too few arguments; test (length (command-line)) first";
  if (cause.includes("Not a list") && (value instanceof Str || line.includes("(run ")))
    return "a command's lines come from (run/strings ...), and a text's from (string-split text #\\newline)";
  if (/^(display|write)$/.test(who) && cause.includes("position 2"))
    return `${who} takes one value and then a port; print several with (format #t "~a ~a~%" a b)`;
  if (value instanceof Str && who === "string-split" && [...value.text].length === 1)
    return `it splits at a character: write ${writeToString(Char.of(value.text.codePointAt(0)!))}`;
  if (value instanceof Str && /expecting (real |exact )?(number|integer)/.test(cause))
    return "this is text; make a number of it with string->number";
  if (!cause.includes("expecting string")) return undefined;
  if (isNumber(value)) return 'make text of a number with number->string, or use (format #f "~a" value)';
  if (value instanceof Sym) return `text goes in double quotes: "${value.name.replace(/'$/, "")}"`;
  if (value === false && text.includes("(getenv "))
    return 'getenv gives #f for a variable that is not set; write (or (getenv "NAME") "default")';
  return undefined;
}

function fileHint({ args, irritants, cause }: Failure): string | undefined {
  const named = irritants.at(-1);
  const text =
    /: "(.*)"$/.exec(cause)?.[1] ?? subjectOf(args[3] ?? false) ?? (named instanceof Str ? named.text : "");
  if (!cause.includes("No such file")) return undefined;
  if (text.includes("*")) return `* is not expanded; (glob "${text}") gives the list of names`;
  return fileNameHabit({ text, bare: false }, cause.startsWith("cannot redirect") ? "," : "");
}

function commandHint(exception: Value, { line, cause }: Failure): string | undefined {
  const details = findPart(exception, processErrorType());
  const argv = listToArray(details?.f2 ?? false)?.map((word) => displayToString(word));
  if (!argv?.length) return undefined;
  const written = new Set(line.split(/[\s()]+/));
  const [program, ...words] = argv.map((text) => ({ text, bare: written.has(text) }));
  if (cause.startsWith("cannot enter"))
    return fileNameHabit({ text: /enter '?([^':]*)/.exec(cause)![1], bare: false }, "");
  if (/: (command not found|No such file or directory)$/m.test(cause))
    return programHabit(program) ?? missingProgramHint(program.text);
  if (/: Permission denied$/m.test(cause))
    return `if it is a script, make it executable: chmod +x ${program.text}`;
  for (const [i, word] of words.entries()) {
    const isLiteral = word.bare || line.includes(JSON.stringify(word.text));
    const habit = isLiteral && argumentHabit(word, program.text, argv[i]);
    if (habit) return habit;
    if (word.bare && currentModule().local(intern(word.text))?.peek() instanceof Str)
      return `${word.text} is passed as a word; write ,${word.text} for the variable's value`;
  }
  if (details!.f0 === 1 && ANSWERS.test(program.text))
    return `if code 1 is an answer here, test it with (run? ...) or allow it with #:ok '(0 1)`;
  return undefined;
}

function missingProgramHint(name: string): string | undefined {
  if (name.includes("/")) return undefined;
  if (isAccessible(name)) return `the current folder is not searched; write ./${name}`;
  const near = nearest(name, programFolders().flatMap(namesIn));
  return near && `did you mean ${near}?`;
}

function namesIn(folder: string): string[] {
  return unlessFailing(() => readDirectory(folder).sort()) ?? [];
}

function readHint({ cause, line }: Failure): string | undefined {
  if (/^\s*#[a-z]{2}|(^|\s)#+(\s|$)/i.test(line) && /#|array literal/.test(cause))
    return "a comment starts with ; rather than #";
  if (cause.includes("escape sequence")) return "write a backslash in a string as \\\\";
  if (cause.includes("searching for"))
    return /\\;|';'/.test(line)
      ? 'a ; starts a comment; as an argument, write ";"'
      : "add the missing parenthesis";
  if (/unexpected "[)\]]"/.test(cause)) return "remove it, or add the opening one that it was to close";
  return undefined;
}

function syntaxHint({ args, cause, line }: Failure): string | undefined {
  const form = args[3] ?? false;
  if (cause.includes("a command must be a list")) {
    return form instanceof Str
      ? `no shell reads the text; write its words, as in (run (${form.text})), or give it to one with (run (sh -c "..."))`
      : "put the program and its arguments in parentheses of their own, as in (run (ls -l))";
  }
  if (cause.includes("not a word")) {
    if (/\$\(|`/.test(line)) return "put in a command's output with ,(run/line (program argument ...))";
    return line.includes("'") ? SINGLE_QUOTES : undefined;
  }
  if (cause.includes("not a redirection") && form instanceof Sym && /^[<>]+$/.test(form.name))
    return `a redirection has parentheses of its own: (${form.name} file)`;
  if (cause.includes("definition in expression context"))
    return "define the variable above and set! it here, or bind it with let";
  const head = form instanceof Pair ? form.car : form;
  const shape = head instanceof Sym && SHAPES.get(head.name);
  return shape ? `write ${shape}` : undefined;
}

const GUILE_FOLDER = "/usr/share/guile/3.0";

function otherHint({ cause, irritants }: Failure): string | undefined {
  if (cause.includes("format: bad destination")) return FORMAT_DESTINATION;
  if (!cause.startsWith("no code for module")) return undefined;
  const name = displayToString(irritants[0] ?? false).slice(1, -1);
  if (isAccessible(`${GUILE_FOLDER}/${name.replaceAll(" ", "/")}.scm`))
    return `limpet lacks this module of Guile's; -L ${GUILE_FOLDER} loads Guile's own, which works if it is all Scheme`;
  const near = nearest(name, publicModules());
  return near
    ? `did you mean (${near})?`
    : "name its folder with -L FOLDER, or with (add-to-load-path folder) above the import";
}

export const FORMAT_DESTINATION = "format takes #t (to print) or #f (for a string) before the format string";
