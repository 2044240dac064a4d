/**
 * The part of the input rule that tells a subshell from Scheme, since both start with a parenthesis. It is a subshell
 * only if it could not run as Scheme. A mistyped Scheme form must stay an error, and never start a program.
 */
import { restOfLine } from "./forms.ts";
import { valueNamed } from "./scheme.ts";
import { listEnd } from "../reader/outline.ts";
import { tokens } from "../reader/tokens.ts";
import { currentModule } from "../runtime/modules/module.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import { intern } from "../runtime/values/values.ts";
import { meaningsOf } from "../sh/builtins/meanings.ts";
import { Parser } from "../sh/grammar/parser.ts";
import { ParseError, Source } from "../sh/grammar/source.ts";
import type { Command } from "../sh/grammar/tree.ts";
import { Shell } from "../sh/shell.ts";

/** An operator or a redirection after the closing parenthesis. A semicolon there starts a comment of Scheme's. */
const OPERATOR_AFTER = /^[ \t]*(?:\d*[<>]|[|&])/;
/** A word that a command line often has, and that nobody gives a variable as its name. */
const SHELL_WORD = /^(?:&&?|\|[|&]?|-[-a-z].*|\$.*|\+%.*|[.~]?\/.*)$/i;

/** `source` is at the start of an entry, and is left there. It reads no line that the entry does not need. */
export function startsSubshell(shell: Shell, source: Source): boolean {
  if (source.peek() !== "(") return false;
  const start = source.at;
  const head = firstWord(source);
  source.at = start;
  const text = head === "begin" ? linesOfForm(source) : restOfLine(source);
  const parsed = parse(shell, text);
  if (parsed === "wrong") return false;
  const group = parsed === "unfinished" ? undefined : firstCommand(parsed);
  if (group !== undefined && OPERATOR_AFTER.test(text.slice(group.end))) return true;
  if (group?.kind === "arithmetic")
    return !isBound(head) && /[=<>+*/%!&|?]|--/.test(text.slice(0, group.end));
  if (!isCommand(shell, head) && !/^(?:"?\$|[A-Za-z_]\w*=|[.~]*\/.)/.test(head)) return false;
  const run = /^\( *(?:exec|nice|time) +([^\s();]+)/.exec(text)?.[1];
  if (run !== undefined && !isBound(run) && isCommand(shell, run)) return true;
  return !isBound(head) || (group?.kind === "subshell" && failsAsScheme(text.slice(0, group.end), head));
}

export function isCommand(shell: Shell, name: string): boolean {
  return meaningsOf(shell, name, false).length > 0;
}

function isBound(name: string): boolean {
  return currentModule().variable(intern(name)) !== undefined;
}

function firstWord(source: Source): string {
  while (/^[\s(]$/.test(source.peek())) source.at++;
  return source.match(/[^\s();&|<>]*/y)!;
}

/** The lines up to the one where the form's parentheses balance. */
function linesOfForm(source: Source): string {
  const start = source.at;
  let text = "";
  for (let line; (line = source.takeLine()) !== "" && listEnd((text += line), 0) === undefined;);
  source.at = start;
  return text;
}

function parse(shell: Shell, text: string): Command | "unfinished" | "wrong" {
  try {
    return new Parser(new Source(text), { ...shell.dialect, alias: () => undefined }).nextLine()!;
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    return thrown.unfinished ? "unfinished" : "wrong";
  }
}

function firstCommand(node: Command): Command {
  if (node.kind === "sequence" || node.kind === "and-or") return firstCommand(node.commands[0]);
  if (node.kind === "pipeline") return firstCommand(node.stages[0]);
  return node.kind === "background" || node.kind === "redirected" ? firstCommand(node.body) : node;
}

/** For a subshell whose first word, such as `sort` or `if`, is a name in Scheme too. */
function failsAsScheme(text: string, head: string): boolean {
  const all = [...tokens(text)];
  // In `(sleep 1; date)`, Scheme sees a comment that hides the closing parenthesis.
  const comment = all.find(({ kind }) => kind === "line-comment");
  if (comment !== undefined) return /\S/.test(text[comment.start - 1]);
  if (valueNamed(head) instanceof Macro) return false;
  return all.some(({ kind, start, end }, index) => {
    const word = text.slice(start, end);
    if (kind !== "symbol" || !SHELL_WORD.test(word) || all[index - 1].kind !== "blank") return false;
    return !isBound(word) || valueNamed(word) instanceof Macro;
  });
}
