/** Compiling commands to closures. A tree is compiled once, however often it runs. */
import { compileCondition } from "../conditions/double-brackets.ts";
import { ShellError } from "../errors.ts";
import { defineFunction } from "./functions.ts";
import { compileArithmeticFor, compileFor, compileWhile } from "./loops.ts";
import { finish, reportingFailure } from "./outcome.ts";
import { compileBackground, compileCoprocess, compilePipeline } from "./pipelines.ts";
import { compileRedirections, tryRedirecting } from "./redirections.ts";
import { compileSimpleCommand } from "./simple-commands.ts";
import { timed } from "./timing.ts";
import { arriveAt, compileTracedArithmetic, trace } from "./tracing.ts";
import { bareText, type Command, type CommandOf, constantText, type Part } from "../grammar/tree.ts";
import { statusOf } from "../jobs/table.ts";
import { finalCommandOf, forkedStage, isFinal, runInForeground } from "../processes/starting.ts";
import { inSubshell } from "../processes/subshells.ts";
import { NO_JUMP, type Run, type Shell } from "../shell.ts";
import { sharingEnvironment } from "../state/environment.ts";
import type { WordCompiler } from "../words/expansion.ts";
import { patternMatcher } from "../words/patterns.ts";

export function compileCommand(words: WordCompiler, node: Command): Run {
  const { shell } = words;
  switch (node.kind) {
    case "simple":
      return compileSimpleCommand(words, node);
    case "sequence":
      return compileSequence(words, node.commands);
    case "and-or":
      return compileAndOr(words, node);
    case "pipeline":
      return compilePipeline(words, node);
    case "background":
      return compileBackground(words, node.body);
    case "coproc":
      return compileCoprocess(words, node);
    case "group":
      return compileCommand(words, node.body);
    case "not": {
      const test = compileTest(words, node.body);
      return () => {
        const status = test();
        return shell.jump === NO_JUMP ? (shell.status = Number(status === 0)) : status;
      };
    }
    case "time": {
      const body = compileCommand(words, node.body);
      return () => timed(shell, body, node.portable);
    }
    case "subshell":
      return compileSubshell(words, node);
    case "redirected":
      return compileRedirected(words, node);
    case "if":
      return compileIf(words, node);
    case "while":
    case "until":
      return compileWhile(words, node, compileTest(words, node.test), compileCommand(words, node.body));
    case "for":
    case "select":
      return compileFor(words, node, compileCommand(words, node.body));
    case "arithmetic-for":
      return compileArithmeticFor(words, node, compileCommand(words, node.body));
    case "case":
      return compileCase(words, node);
    case "function":
      return primary(shell, node, () => {
        const name = bareText(node.name.parts);
        if (name === undefined) throw new ShellError(`\`${node.name.text}': not a valid identifier`);
        defineFunction(shell, name, node.body, node.line);
        return 0;
      });
    case "arithmetic": {
      const calculate = compileTracedArithmetic(words, node.expression);
      return primary(shell, node, () => (calculate() === 0 ? 1 : 0));
    }
    case "conditional": {
      const test = compileCondition(words, node.condition);
      return primary(shell, node, () => (test() ? 0 : 1));
    }
    case "scheme": {
      const run = () =>
        shell.descriptors.whileInstalled(() =>
          sharingEnvironment(shell, () => shell.host.scheme!.runStage(node.code)),
        );
      return () =>
        finish(
          shell,
          isFinal(shell, node)
            ? run()
            : statusOf(runInForeground(shell, forkedStage(shell, run), node), false),
        );
    }
  }
}

/** A branch is compiled when it is first taken, since most of a large script never runs. */
function compileLater(words: WordCompiler, node: Command): Run {
  let run: Run | undefined;
  return () => (run ??= compileCommand(words, node))();
}

/** For a command whose failure is an answer, and no reason for `set -e` to act. */
function compileTest(words: WordCompiler, node: Command): Run {
  const { shell } = words;
  const run = compileCommand(words, node);
  return () => {
    shell.tested++;
    const status = run();
    shell.tested--;
    return status;
  };
}

/** For a command that is neither simple nor made of others. An error in it is only its failure. */
function primary(shell: Shell, node: Command, run: Run): Run {
  const { descriptors } = shell;
  return () => {
    if (node.kind === "function") shell.line = node.line;
    else arriveAt(shell, node);
    const mark = descriptors.changes.length;
    const status = reportingFailure(shell, run);
    if (descriptors.changes.length > mark) descriptors.restore(mark);
    return finish(shell, status);
  };
}

function compileSequence(words: WordCompiler, commands: readonly Command[]): Run {
  const { shell } = words;
  const runs = commands.map((command) => compileCommand(words, command));
  if (runs.length === 0) return () => (shell.status = 0);
  return () => {
    let status = 0;
    for (let i = 0; i < runs.length && shell.jump === NO_JUMP; i++) status = runs[i]();
    return status;
  };
}

function compileAndOr(words: WordCompiler, { commands, operators }: CommandOf<"and-or">): Run {
  const { shell } = words;
  const runs = commands.map((command, i) =>
    (i < operators.length ? compileTest : compileLater)(words, command),
  );
  const needsSuccess = operators.map((operator) => operator === "&&");
  return () => {
    let status = runs[0]();
    for (let i = 1; i < runs.length && shell.jump === NO_JUMP; i++)
      if (needsSuccess[i - 1] === (status === 0)) status = runs[i]();
    return status;
  };
}

function compileSubshell(words: WordCompiler, node: Command & { readonly body: Command }): Run {
  const { shell } = words;
  const body = compileLater(words, node.body);
  return () => {
    if (shell.subshellDepth > 0 && isFinal(shell, node)) {
      shell.finalCommand = finalCommandOf(node.body);
      return body();
    }
    // With job control it must be able to stop.
    const status =
      shell.jobControl === undefined
        ? inSubshell(shell, body)
        : statusOf(runInForeground(shell, forkedStage(shell, body, node.body), node), false);
    shell.line = node.line;
    shell.command = node;
    return finish(shell, status);
  };
}

function compileRedirected(words: WordCompiler, node: CommandOf<"redirected">): Run {
  const { shell } = words;
  const { descriptors } = shell;
  const redirect = compileRedirections(words, node.redirections)!;
  const body = compileCommand(words, node.body);
  return () => {
    const mark = descriptors.changes.length;
    shell.line = node.line;
    const status = tryRedirecting(shell, redirect) ? body() : undefined;
    descriptors.restore(mark);
    return status ?? finish(shell, 1);
  };
}

function compileIf(words: WordCompiler, { clauses, otherwise }: CommandOf<"if">): Run {
  const { shell } = words;
  const tests = clauses.map(({ test }) => compileTest(words, test));
  const bodies = clauses.map(({ body }) => compileLater(words, body));
  const last = otherwise === undefined ? () => (shell.status = 0) : compileLater(words, otherwise);
  return () => {
    for (let i = 0; i < tests.length; i++) {
      const status = tests[i]();
      if (shell.jump !== NO_JUMP) return status;
      if (status === 0) return bodies[i]();
    }
    return last();
  };
}

function compileCase(words: WordCompiler, node: CommandOf<"case">): Run {
  const { shell } = words;
  const subject = words.text(node.subject.parts, "start");
  const clauses = node.clauses.map(({ patterns, body, ending }) => ({
    patterns: patterns.map(({ parts }) => compilePatternTest(words, parts)),
    body: compileLater(words, body),
    ending,
  }));
  const matches = (patterns: readonly ((text: string) => boolean)[], text: string) => {
    for (const test of patterns) if (test(text)) return true;
    return false;
  };
  return () => {
    arriveAt(shell, node);
    if (shell.options.xtrace) trace(shell, `case ${node.subject.text} in`);
    const text = subject();
    let status = 0;
    let fallsThrough = false;
    for (const { patterns, body, ending } of clauses) {
      if (!fallsThrough && !matches(patterns, text)) continue;
      status = body();
      if (ending === ";;" || shell.jump !== NO_JUMP) break;
      fallsThrough = ending === ";&";
    }
    return (shell.status = status);
  };
}

function compilePatternTest(words: WordCompiler, parts: readonly Part[]): (text: string) => boolean {
  const { options } = words.shell;
  const matches = patternMatcher(words.shell);
  const literal = /^[\w=./-]*$/.exec(constantText(parts) ?? "*")?.[0];
  if (literal !== undefined)
    return (text) => (options.nocasematch ? matches(text, literal) : text === literal);
  let pattern: (() => string) | undefined;
  return (text) => matches(text, (pattern ??= words.pattern(parts))());
}
