/** Compiling a simple command. */
import { FatalError } from "../errors.ts";
import {
  bindExported,
  type Bindings,
  compileArray,
  compileAssignment,
  compileBindings,
} from "./assignments.ts";
import { runCommand } from "./calls.ts";
import { finish } from "./outcome.ts";
import { compileRedirections, tryRedirecting } from "./redirections.ts";
import { arriveAt, trace } from "./tracing.ts";
import { bareText, type CommandOf, constantText, type Word } from "../grammar/tree.ts";
import { ARRAY_MARK, type ArrayEntry, ERR_TRAP, type Run } from "../shell.ts";
import { assign } from "../state/access.ts";
import { EXPORTED } from "../state/variables.ts";
import { hasBraces } from "../words/braces.ts";
import type { Fields, WordCompiler } from "../words/expansion.ts";
import { traced } from "../words/quoting.ts";

export function compileSimpleCommand(words: WordCompiler, node: CommandOf<"simple">): Run {
  const { shell } = words;
  const { descriptors, variables, options } = shell;
  const redirect = compileRedirections(words, node.redirections);
  let assignments: (() => void)[] | undefined;

  const runWithoutName = () => {
    for (const assignment of (assignments ??= node.assignments.map((one) => compileAssignment(words, one))))
      assignment();
    shell.lastArgument = "";
    return redirect === undefined || tryRedirecting(shell, redirect) ? shell.substitutionStatus : 1;
  };

  const bindingsOf = node.words.length === 0 ? undefined : compileBindings(words, node.assignments);
  const runNamed = (name: string, args: readonly string[]) => {
    const { arrayArguments } = shell;
    const bindings = bindingsOf?.();
    if (options.xtrace)
      trace(shell, [name, ...args].map((word) => tracedArgument(word, arrayArguments)).join(" "));
    const isSpecial = options.posix && shell.builtins.get(name)?.special;
    const mark = descriptors.changes.length;
    if (redirect !== undefined && !tryRedirecting(shell, redirect)) {
      if (isSpecial) throw new FatalError("");
      return 1;
    }
    shell.arrayArguments = arrayArguments;
    const status =
      bindings === undefined
        ? runCommand(shell, name, args, node)
        : runBound(name, args, bindings, isSpecial);
    if (shell.keepsRedirections) descriptors.keep(mark);
    shell.keepsRedirections = false;
    shell.lastArgument = args.length === 0 ? name : args[args.length - 1];
    return status;
  };

  const runBound = (name: string, args: readonly string[], bindings: Bindings, lasting = false) => {
    for (const [cell, value] of lasting ? bindings : []) {
      assign(shell, cell, value);
      variables.setFlags(cell.top, cell.top.flags | EXPORTED);
    }
    const scope = variables.pushScope("temporary", name);
    bindExported(shell, bindings);
    const status = runCommand(shell, name, args, node);
    variables.popScopes(scope.depth);
    return status;
  };

  const run =
    node.words.length === 0 ? runWithoutName : compileWords(words, node.words, runNamed, runWithoutName);
  return () => {
    arriveAt(shell, node);
    const mark = descriptors.changes.length;
    // A command that sets the ERR trap does not set it off.
    const trapped = shell.traps.size > 0 && shell.traps.has(ERR_TRAP);
    shell.substitutionStatus = 0;
    const status = run();
    if (descriptors.changes.length > mark) descriptors.restore(mark);
    shell.line = node.line;
    shell.command = node;
    return finish(shell, status, status, trapped);
  };
}

function compileWords(
  words: WordCompiler,
  [first, ...rest]: readonly Word[],
  runNamed: (name: string, args: readonly string[]) => number,
  runWithoutName: Run,
): Run {
  const name = bareText(first.parts);
  if (name !== undefined && /^(?:[\w.:/-]+|\[)$/.test(name)) {
    const args = name === "unset" ? compileNames(words, rest) : compileArguments(words, rest);
    return () => runNamed(name, args());
  }
  const expand = words.list([first, ...rest]);
  return () => {
    const argv = expand();
    return argv.length === 0 ? runWithoutName() : runNamed(argv[0], argv.slice(1));
  };
}

/** In `unset a["$key"]` the brackets are no pattern, and the key is not expanded twice. */
function compileNames(words: WordCompiler, args: readonly Word[]): () => string[] {
  const steps = args.map((word): Fields => {
    if (!/^\w+\[[^]*\$[^]*\]$/.test(word.text)) return words.fields(word);
    const text = words.reference(word.parts);
    return (fields) => void fields.push(text());
  });
  return () => {
    const fields: string[] = [];
    for (const step of steps) step(fields);
    return fields;
  };
}

/** Those of `declare` and its kin that look like assignments are not split, and arrays among them are set aside. */
function compileArguments(words: WordCompiler, args: readonly Word[]): () => string[] {
  if (args.every(({ assignment }) => assignment === undefined)) return words.list(args);
  const associative = args.some(({ parts }) => /^-\w*A/.test(constantText(parts) ?? ""));
  const steps = args.map((word): ((fields: string[], arrays: ArrayEntry[][]) => void) | Fields => {
    if (word.assignment === undefined || hasBraces(word.parts)) return words.fields(word);
    const { name, subscript, appends, value } = word.assignment;
    const key = subscript && words.reference(subscript.parts, true);
    const start = () => `${name}${key ? `[${key()}]` : ""}${appends ? "+=" : "="}`;
    if ("items" in value) {
      const entries = compileArray(words, value);
      return (fields, arrays) =>
        void fields.push(`${start()}${ARRAY_MARK}${arrays.push(entries(associative)) - 1}`);
    }
    const text = words.text(value.parts, "colons");
    return (fields: string[]) => void fields.push(start() + text());
  });
  return () => {
    const fields: string[] = [];
    const arrays: ArrayEntry[][] = [];
    for (const step of steps) step(fields, arrays);
    words.shell.arrayArguments = arrays;
    return fields;
  };
}

function tracedArgument(word: string, arrays: readonly (readonly ArrayEntry[])[]): string {
  const [start, index] = word.split(ARRAY_MARK);
  if (index === undefined) return traced(word);
  const shown = ({ key, value }: ArrayEntry) =>
    (key === undefined ? "" : `[${traced(key)}]=`) + traced(value);
  return `${start}(${arrays[Number(index)].map(shown).join(" ")})`;
}
