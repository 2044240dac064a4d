/**
 * Handing text to /bin/sh. It starts with this shell's variables, aliases and functions, and lists its own before
 * and after, so that what the text changes is changed here too.
 */
import { isOpen, memfdCreate, readFile } from "../../../posix/descriptors.ts";
import { chdir, umask } from "../../../posix/files.ts";
import { decodeText, encodeText } from "../../../posix/text.ts";
import {
  aliases,
  assign,
  errorsAreFatal,
  exportVariable,
  functions,
  locals,
  OPTION_LETTERS,
  shell,
  unset,
} from "./state.ts";
import { leave } from "../ending.ts";
import type { Parsed } from "../grammar/parser.ts";
import { runInBackground, runInForeground } from "../jobs/running.ts";
import { CommandError } from "../messages.ts";
import { promptState } from "../state.ts";
import type { Form, Redirection } from "../../system/processes/command.ts";
import { hold, release } from "../../system/processes/held-descriptors.ts";
import { quoteWord, quoteWords } from "../../system/processes/quoting.ts";
import { execCommand } from "../../system/processes/start.ts";

const SH = "/bin/sh";

/** Sections that each end with a NUL. None of them starts a process. */
const LISTING = String.raw`set; printf '\0'; export -p; printf '\0'; alias; printf '\0'; umask; printf '\0'`;
const SECTIONS = 4;
const ENTRY = /^(?:export |alias )?([^\s=]+)(?:=((?:'[^']*'|"(?:[^"\\]|\\[^])*"|\\[^]|[^\n'"\\])*))?$/gm;
/** Variables that a shell changes by itself. */
const ITS_OWN = /^(?:_|limpet_\w+|BASH\w*|LINENO|PIPESTATUS|RANDOM|SECONDS|SHELLOPTS|FUNCNAME|DIRSTACK)$/;

export function runForeign(parsed: Parsed): number {
  const { text, background } = parsed;
  if (parsed.usesScheme) {
    const line = text.split("\n", 1)[0];
    throw new CommandError(
      `Scheme values cannot go in a line that needs ${SH}; put them in variables: ${line}`,
      2,
    );
  }
  if (background !== undefined) return runInBackground(shForm(background), background);
  const status = runOrLeave(parsed.incomplete ? text : `${text}\nlimpet_status=$?`, text.trim());
  for (const [name, definition] of parsed.functions) functions.set(name, definition);
  return status;
}

/** Runs one of sh's functions or builtins. */
export function callInSh(argv: readonly string[]): number {
  return runOrLeave(quoteWords(argv), quoteWords(argv));
}

/** Replaces this process, for text that is all there is to run. */
export function becomeSh(text: string): never {
  if (aliases.size + functions.size + locals.size > 0) return execCommand({ form: shForm(text) });
  return execCommand({
    form: { kind: "program", argv: [SH, "-c", "--", text, shell.name].concat(shell.args) },
  });
}

/** Replaces this process with an sh that runs `text`, and then the rest of standard input. */
export function leaveInputToSh(text: string): never {
  return execCommand({ form: shForm(`${text}\neval "$(cat)"`) });
}

/** If sh ends early, by `exit` or an error, then so does a script. */
function runOrLeave(text: string, title: string): number {
  const { status, finished } = runInSh(text, title);
  return finished || !errorsAreFatal() ? status : leave(status);
}

/** `finished` says that sh came to the end of the text, and that its changes have been adopted. */
export function runInSh(text: string, title: string): { status: number; finished: boolean } {
  const report = hold(() => memfdCreate("sh-report"));
  try {
    const status = runInForeground(shForm(text, report), title);
    const sections = decodeText(readFile(`/proc/self/fd/${report}`)).split("\0");
    const finished = sections.length > 2 * SECTIONS;
    if (finished) adopt(sections.slice(0, SECTIONS), sections.slice(SECTIONS));
    return { status, finished };
  } finally {
    release(report);
  }
}

/** The text and the variables go through a descriptor, since arguments are limited in size and visible to all. */
function shForm(text: string, report?: number): Form {
  const [inward, outward] = [9, 8, 7, 6, 5, 4, 3].filter((fd) => !isOpen(fd)).concat(9, 8);
  const redirections: Redirection[] = [{ kind: "data", fd: inward, bytes: encodeText(prelude(text)) }];
  const letters = Object.entries(OPTION_LETTERS).flatMap(([letter, name]) =>
    shell.options[name] ? letter : [],
  );
  const steps = [
    `. /dev/fd/${inward}; exec ${inward}<&-`,
    report !== undefined && `{ ${LISTING}; } >&${outward}`,
    letters.length > 0 && `set -${letters.join("")}`,
    shell.options.pipefail && "command set -o pipefail 2>&- || :",
    promptState.status !== 0 && `(exit ${promptState.status}) && :`,
    `eval "$limpet_text"${report === undefined ? "" : ` ${outward}>&-`}`,
    report !== undefined && `{ : \${limpet_status=$?}; ${LISTING}; echo $-; set +x; } >&${outward} 2>&-`,
    report !== undefined && "exit $limpet_status",
  ];
  if (report !== undefined) redirections.push({ kind: "descriptor", fd: outward, from: report });
  // sh signs its complaints with this name, and a person should see whose they are.
  const name = shell.interactive ? SH : shell.name;
  const argv = [SH, "-c", steps.filter(Boolean).join("; "), name].concat(shell.args);
  return { kind: "scope", form: { kind: "program", argv }, redirections };
}

function prelude(text: string): string {
  return [
    ...[...locals].map(([name, value]) => `${name}=${quoteWord(value)}`),
    ...functions.values(),
    ...[...aliases].map(([name, value]) => `alias ${quoteWord(`${name}=${value}`)}`),
    `limpet_text=${quoteWord(text)}\n`,
  ].join("\n");
}

function adopt(before: string[], after: string[]): void {
  const [oldValues, oldExports, oldAliases] = before.map(entriesIn);
  const [values, exports, newAliases] = after.map(entriesIn);
  const directory = values.get("PWD");
  if (directory !== undefined && directory !== oldValues.get("PWD")) chdir(directory);
  for (const name of new Set([...oldValues.keys(), ...values.keys()])) {
    const value = values.get(name);
    const exported = exports.has(name);
    if (ITS_OWN.test(name) || (value === oldValues.get(name) && exported === oldExports.has(name))) continue;
    if (value === undefined || !exported) unset(name);
    if (value !== undefined) (exported ? exportVariable : assign)(name, value);
  }
  for (const name of oldAliases.keys()) aliases.delete(name);
  for (const [name, value] of newAliases) aliases.set(name, value);
  umask(parseInt(after[SECTIONS - 1], 8));
  for (const [letter, name] of Object.entries(OPTION_LETTERS))
    shell.options[name] = after[SECTIONS].includes(letter);
}

function entriesIn(listing: string): Map<string, string> {
  const unquoted = (value: string) => value.replace(/'([^']*)'|"([^"]*)"|\\([^])/g, "$1$2$3");
  return new Map([...listing.matchAll(ENTRY)].map(([, name, value = ""]) => [name, unquoted(value)]));
}
