/** `while`, `until`, `for` and `select`. */
import { ShellError } from "../errors.ts";
import { readLine } from "./input.ts";
import { reportingFailure } from "./outcome.ts";
import { arriveAt, compileTracedArithmetic, trace } from "./tracing.ts";
import { type CommandOf, isName, type Word } from "../grammar/tree.ts";
import { forkIfLasting, pollSignals } from "../processes/subshells.ts";
import { BREAK, NO_JUMP, RETURN, type Run, type Shell } from "../shell.ts";
import { assign, getVariable, setVariable } from "../state/access.ts";
import { type Cell, NAMEREF } from "../state/variables.ts";
import type { WordCompiler } from "../words/expansion.ts";

/** Takes in a `break` or `continue` that is meant for this loop. Gives whether the loop is over. */
function leaves(shell: Shell): boolean {
  if (shell.jump === RETURN || --shell.jumpLoops > 0) return true;
  const broke = shell.jump === BREAK;
  shell.jump = NO_JUMP;
  return broke;
}

/** Runs `body` for as long as `next` says. */
function loop(shell: Shell, next: () => boolean, body: Run): number {
  let status = 0;
  shell.loops++;
  for (;;) {
    const more = next();
    if (shell.jump !== NO_JUMP) status = shell.status;
    else if (more) status = body();
    else break;
    pollSignals(shell);
    forkIfLasting(shell);
    if (shell.jump !== NO_JUMP && leaves(shell)) break;
  }
  shell.loops--;
  return (shell.status = status);
}

export function compileWhile(
  { shell }: WordCompiler,
  node: CommandOf<"while" | "until">,
  test: Run,
  body: Run,
): Run {
  const next = node.kind === "while" ? () => test() === 0 : () => test() !== 0;
  return () => loop(shell, next, body);
}

export function compileFor(words: WordCompiler, node: CommandOf<"for" | "select">, body: Run): Run {
  const { shell } = words;
  const { name } = node;
  const cell = shell.variables.cell(name);
  const expand = node.words && words.list(node.words);
  return () => {
    shell.line = node.line;
    if (!isName(name))
      return (shell.status = shell.report(new ShellError(`\`${name}': not a valid identifier`)));
    const mark = shell.descriptors.changes.length;
    const items = expand?.() ?? shell.args;
    let index = 0;
    let asked = false;
    let failed = false;
    const next = () => {
      if (index >= items.length) return false;
      arriveAt(shell, node);
      if (shell.options.xtrace)
        trace(shell, `${node.kind} ${name} in ${node.words?.map(({ text }) => text).join(" ") ?? '"$@"'}`);
      const item = node.kind === "for" ? items[index++] : choose(shell, items, !asked);
      asked = true;
      failed = item === undefined || !assignLoopVariable(shell, cell, item);
      return !failed;
    };
    const status = loop(shell, next, body);
    shell.descriptors.restore(mark);
    return (shell.status = failed ? 1 : status);
  };
}

/** A nameref is pointed at each item in turn. */
function assignLoopVariable(shell: Shell, cell: Cell, item: string): boolean {
  if (cell.top.flags === 0) assign(shell, cell, item);
  else if ((cell.top.flags & NAMEREF) === 0)
    return reportingFailure(shell, () => (assign(shell, cell, item), 0)) === 0;
  else {
    shell.variables.touch(cell.top);
    cell.top.value = item;
  }
  return true;
}

/** Asks until it gets an answer. Gives the item, "" for an answer that is none, or undefined at the end of the input. */
function choose(shell: Shell, items: readonly string[], showsMenu: boolean): string | undefined {
  const width = `${items.length}`.length;
  for (let shows = showsMenu; ; shows = true) {
    if (shows) shell.printError(items.map((item, i) => `${`${i + 1}`.padStart(width)}) ${item}\n`).join(""));
    shell.printError(getVariable(shell, "PS3") ?? "#? ");
    const reply = readLine(shell, 0);
    if (reply === undefined) return void shell.print("\n");
    setVariable(shell, "REPLY", reply);
    if (reply !== "") return (/^\s*\d+\s*$/.test(reply) && items[Number(reply) - 1]) || "";
  }
}

export function compileArithmeticFor(words: WordCompiler, node: CommandOf<"arithmetic-for">, body: Run): Run {
  const { shell } = words;
  const [first, test, step] = [node.first, node.test, node.step].map((word: Word) =>
    word.text.trim() === "" ? () => 1 : compileTracedArithmetic(words, word),
  );
  return () => {
    let started = false;
    let failed = false;
    const advance = () => {
      arriveAt(shell, node);
      if (started) step();
      else first();
      started = true;
      arriveAt(shell, node);
      return test() === 0 ? -1 : 0;
    };
    const next = () => {
      const outcome = reportingFailure(shell, advance);
      failed = outcome > 0;
      return outcome === 0;
    };
    const status = loop(shell, next, body);
    return (shell.status = failed ? 1 : status);
  };
}
