/** Running the text of `-c`, which is Scheme or a command line. */
import { Plan } from "./plan.ts";
import { COMMAND_LINE, evaluateText } from "../loader/load.ts";
import { currentModule } from "../runtime/modules/module.ts";
import { intern } from "../runtime/values/values.ts";
import type * as Repl from "../prompt/repl.ts";

/** An operator after a parenthesis, a semicolon after a word, a word of the shell's, or a command that runs another. */
const SIGNS_OF_SH = [
  /\)\s*(?:\d*[<>]|[|&])/,
  /\S;/,
  /\s(?:[&|$~]|-[-a-z]|\+%|\.?\/)/i,
  /^\s*\( *(?:exec|nice|time) /,
];

/** What is plainly Scheme runs without any of the prompt's code being loaded. */
export function runCode(code: string, plan: Plan): void {
  if (isPlainlyScheme(code)) return void evaluateText(code, COMMAND_LINE);
  const { runArgument } = require("../prompt/repl.ts") as typeof Repl;
  runArgument(code, plan, plan.entryPoint === undefined && plan.actions.length === 1);
}

/** A quick test for the usual texts. prompt/subshell-rule.ts decides the others. */
function isPlainlyScheme(code: string): boolean {
  const [line] = code.trimStart().split("\n", 1);
  if (line[0] !== "(") return line === "" || line[0] === ";";
  const head = /[^\s();&|<>]+/.exec(code)?.[0] ?? "";
  const value = currentModule().variable(intern(head));
  // Two lists in a row, or one inside another, are no command line, unless they are a `(begin ...)` stage.
  const hasLists = head !== "begin" && /^\( *[^ (][^'"$<>;&|\\#=(]*(?:\)\s*)?\(/.test(line);
  return hasLists || (value !== undefined && !SIGNS_OF_SH.some((sign) => sign.test(code)));
}
