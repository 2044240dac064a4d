/**
 * Hints for shell habits: words such as `*.log` or `>`, which a shell would act on but a process form passes
 * unchanged.
 */

export interface Word {
  readonly text: string;
  /**
   * Whether it was written without quotes. A quoted word is assumed to be intended, unless it is used as a file
   * name.
   */
  readonly bare: boolean;
}

/** Programs whose arguments are names of files, and never patterns or code. */
const TAKES_FILES = /^(ls|cat|cp|mv|rm|rmdir|mkdir|touch|chmod|chown|ln|du|wc|head|tail|stat|gzip)$/;
/** Programs that give their own meaning to wildcards, or to a shell's operators. */
const TAKES_PATTERNS = /^(find|git|rg|tr|expr|jq|rsync|scp|unzip|apt|apt-get|dpkg|locate)$/;
const PATTERN_OPTIONS = /^--(in|ex)clude(-dir)?$/;
const TAKES_OPERATORS = /^(ssh|expr|test|\[|tr|eval|watch)$/;
/**
 * Programs that take a regexp and then files. For those, only a word that matches FILE_WILDCARD is taken for a
 * glob.
 */
const TAKES_REGEXPS = /^([ef]?grep|sed|awk)$/;
const FILE_WILDCARD = /^([\w./-]*\/)?\*[\w.]*$/;

const OPERATORS: readonly [RegExp, string][] = [
  [/^\|$/, "write a pipeline as (| (first ...) (second ...))"],
  [/^(&&|\|\|)$/, "join commands as ($1 (first ...) (second ...))"],
  [/^&$/, "start a background job with (& (program ...))"],
  [/^(\d)>&(\d)$/, "write (= $1 $2) after the command's parentheses"],
  [/^(2)(>>?).*$/, "write ($2 $1 file) after the command's parentheses"],
  [/^[1&]?(>>?|<)(?![=<>]).*$/, "write ($1 file) after the command's parentheses"],
];

const BUILTINS = new Map([
  ["cd", 'use (chdir "folder"), or #:cwd "folder" for one command'],
  ["export", 'use (setenv "NAME" "value")'],
  ["unset", 'use (unsetenv "NAME")'],
  ["source", 'use (load "file.scm"), or run a shell script with (run (sh file))'],
  ["exit", "use (exit code)"],
]);

export function programHabit({ text, bare }: Word): string | undefined {
  if (BUILTINS.has(text)) return `${text} is part of a shell, not a program; ${BUILTINS.get(text)}`;
  const setting = /^([A-Za-z_]\w*)=(.*)$/.exec(text);
  if (setting)
    return `${text} is taken as the program; write #:env '(("${setting[1]}" . "${setting[2]}")) after the command`;
  if (/^[\w-]+ /.test(text))
    return `"${text}" is taken as one program's name; write its words apart, as in (${text})`;
  return fileNameHabit({ text, bare });
}

/** `program` is the command's first word, and `previous` the word before this one. */
export function argumentHabit(word: Word, program: string, previous = ""): string | undefined {
  const { text, bare } = word;
  const name = program.slice(program.lastIndexOf("/") + 1);
  if (!bare && !TAKES_FILES.test(name) && !(name === "echo" && /^\$\{?[A-Z_]+\}?$/.test(text)))
    return undefined;
  const operator = bare && !TAKES_OPERATORS.test(name) && OPERATORS.find(([pattern]) => pattern.test(text));
  if (operator) return `${text} is passed as an argument; ${text.replace(operator[0], operator[1])}`;
  if (name === "ssh") return undefined;
  const isPattern = TAKES_REGEXPS.test(name) ? !FILE_WILDCARD.test(text) : TAKES_PATTERNS.test(name);
  if (/[*?]/.test(text) && !/^-|:\/\/|^\$/.test(text) && !isPattern && !PATTERN_OPTIONS.test(previous)) {
    return `${text} is not expanded; write ,@(glob ${JSON.stringify(text)})`;
  }
  return fileNameHabit(word);
}

/** The hint for a `~` or a `$NAME` in a file name. `comma` is put before the expression that the hint suggests. */
export function fileNameHabit({ text, bare }: Word, comma = ","): string | undefined {
  if (text === "~" || text.startsWith("~/")) {
    const home = '(getenv "HOME")';
    return `~ is not expanded; write ${comma}${text === "~" ? home : `(string-append ${home} ${JSON.stringify(text.slice(1))})`}`;
  }
  if (bare && /^\$[\d@*]$/.test(text))
    return `${text} is not expanded; the script's arguments are ,@(cdr (command-line))`;
  const variable = /(?:^|[/=:])\$\{?([A-Za-z_]\w*)/.exec(text)?.[1];
  if (variable === undefined) return undefined;
  return `$${variable} is not expanded; write ${comma}(getenv "${variable}"), or ${comma}${variable} for a Scheme variable`;
}
