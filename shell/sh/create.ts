/** Putting a shell together. */
import { Cache } from "../patterns/cache.ts";
import { arithmeticEvaluator } from "./arithmetic/evaluation.ts";
import { BUILTINS } from "./builtins/table.ts";
import { compileCommand } from "./execution/commands.ts";
import { importFunctions } from "./execution/functions.ts";
import { compileProcessSubstitution } from "./execution/process-substitutions.ts";
import { runText } from "./execution/running.ts";
import { Parser } from "./grammar/parser.ts";
import { ParseError, Source } from "./grammar/source.ts";
import type { Host } from "./host.ts";
import { type Evaluator, Shell } from "./shell.ts";
import { defineSpecialVariables } from "./special-variables.ts";
import { absorbDirectory, absorbEnvironment } from "./state/environment.ts";
import { WordCompiler } from "./words/expansion.ts";

/** A process has at most one, since signals, descriptors and the environment are the process's. */
export function createShell(host: Host = {}): Shell {
  const shell = new Shell(host, evaluatorFor);
  for (const builtin of BUILTINS) shell.builtins.set(builtin.name, builtin);
  absorbEnvironment(shell);
  absorbDirectory(shell);
  importFunctions(shell);
  defineSpecialVariables(shell);
  return shell;
}

function evaluatorFor(shell: Shell): Evaluator {
  const words = new WordCompiler(shell);
  const subscripts = new Cache<() => string>();
  const parserFor = (text: string) => new Parser(new Source(text, undefined, shell.line), shell.dialect);
  const compileSubscript = (text: string) => {
    try {
      return words.text(parserFor(text).words.operand(""));
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      // It can only be a key that has been expanded already, as in `unset "a[$key]"` with a quote in the key.
      return () => text;
    }
  };
  return {
    arithmetic: arithmeticEvaluator(shell),
    subscript: (text) => (subscripts.get(text) ?? subscripts.keep(text, compileSubscript(text)))(),
    document: (text) => words.text(parserFor("").partsOf(text, shell.line), undefined, true)(),
    compile: (command) => compileCommand(words, command),
    processSubstitution: (part) => compileProcessSubstitution(words, part),
    runText: (text, line) => runText(shell, text, line),
  };
}
