/** What process notation expands into: constructors that check the values in a form and build its description. */
import { encodeText } from "../../../posix/text.ts";
import { Syntax } from "../../../shell/api/control.ts";
import { descriptorOf, displayToString, Port } from "../../../shell/api/ports.ts";
import {
  any,
  index,
  instanceOf,
  Library,
  listOf,
  miscError,
  named,
  optional,
  orFalse,
  procedure,
  rest,
  text,
  truth,
} from "../../../shell/api/primitives.ts";
import {
  type FileMode,
  OUTPUT_TO_INPUT,
  programCommand,
  type Redirection,
  remoteProgram,
} from "../../../shell/api/system.ts";
import {
  accepts,
  arrayToList,
  isProcedure,
  list,
  type Printer,
  type Procedure,
  properLength,
  SchemeObject,
  Str,
  type Value,
} from "../../../shell/api/values.ts";
import {
  badValue,
  command,
  CommandObject,
  connections,
  descriptorNumber,
  duration,
  itemsOf,
  variables,
  word,
} from "./command-values.ts";
import { Translator } from "./syntax.ts";

export const library = new Library();

class RedirectionObject extends SchemeObject {
  constructor(readonly redirection: Redirection) {
    super();
  }

  print(out: Printer): void {
    out.text(`#<redirection ${this.redirection.kind}>`);
  }
}

library.define(
  "%command-expression use home joins?",
  [any, instanceOf(Syntax), truth],
  "Return the expression for the extended process form that follows the keyword in USE.",
  (use, home, joins) => {
    const translator = new Translator(home, use, joins);
    return translator.command(translator.items(use).slice(1));
  },
);

library.define(
  "%command-expressions forms home joins?",
  [any, instanceOf(Syntax), truth],
  "Return a list of expressions, one for each of the process FORMS, which options may follow.",
  (forms, home, joins) => {
    const translator = new Translator(home, forms, joins);
    return arrayToList(translator.commands(translator.items(forms)));
  },
);

function words(groups: Value[]): string[] {
  const all = groups.flatMap((group) => itemsOf(group, "a list of words").map(word));
  if (all.length === 0) throw miscError("empty command", [], false);
  return all;
}

function program(groups: Value[]): CommandObject {
  return new CommandObject(programCommand(words(groups)));
}

library.define(
  "%program groups",
  [rest(any)],
  "Return the command whose words are in the lists GROUPS.",
  program,
);

library.define("%programs argvs", [any], "Return a command for each of the lists of words ARGVS.", (argvs) =>
  arrayToList(itemsOf(argvs, "a list of commands").map((argv) => program([argv]))),
);

library.define("%after-dot value", [any], "Return the words that a dot and VALUE stand for.", (value) =>
  properLength(value) >= 0 ? value : list(new Str("."), value),
);

library.define(
  "%one-or-many value",
  [any],
  "Return VALUE if it is a list, and else a list of it.",
  (value) => (properLength(value) >= 0 ? value : list(value)),
);

library.define(
  "%stage thunk",
  [procedure],
  "Return the command that calls THUNK in a child.",
  (thunk) => new CommandObject({ form: { kind: "scheme", thunk } }),
);

library.define(
  "%pipeline connections groups",
  [orFalse(connections), rest(listOf(command))],
  "Return the pipeline of the commands in the lists GROUPS.",
  (between, groups) => {
    const stages = groups.flat().map(({ form }) => form);
    if (stages.length === 0) throw miscError("empty pipeline", [], false);
    return new CommandObject({ form: { kind: "pipeline", stages, connections: between ?? OUTPUT_TO_INPUT } });
  },
);

function exitCodes(value: Value): number[] {
  const codes = typeof value === "number" ? [value] : itemsOf(value, "a list of exit codes");
  if (codes.every((code): code is number => typeof code === "number" && code >= 0 && code <= 255))
    return codes;
  throw badValue("a list of exit codes", value);
}

function lineProcedure(value: Value): Procedure {
  if (isProcedure(value) && accepts(value, 1)) return value;
  throw badValue("a procedure that takes a line", value);
}

library.define(
  "%scope command redirections ok timeout cwd env tee? prefix on-stdout on-stderr",
  [
    command,
    listOf(instanceOf(RedirectionObject)),
    named(exitCodes),
    named(orFalse(duration)),
    named(orFalse(word)),
    named(variables),
    named(truth, false),
    named(orFalse(word)),
    named(orFalse(lineProcedure)),
    named(orFalse(lineProcedure)),
  ],
  "Return COMMAND with REDIRECTIONS and options.",
  (inner, items, ok, timeoutMs, directory, environment, tee, prefix, onStdout, onStderr) => {
    const isWatched = tee || (prefix ?? onStdout ?? onStderr) !== undefined;
    const watch = isWatched ? { tee, prefix, onStdout, onStderr } : undefined;
    const redirections = items.map(({ redirection }) => redirection);
    const limit = Math.min(timeoutMs ?? Infinity, inner.timeoutMs ?? Infinity);
    return new CommandObject({
      form: { kind: "scope", form: inner.form, redirections, ok, directory, environment, watch },
      timeoutMs: limit === Infinity ? undefined : limit,
    });
  },
);

library.define(
  "%remote command groups",
  [command, rest(any)],
  "Return the command that runs COMMAND through ssh. The lists GROUPS hold ssh's options, and then the host.",
  ({ form, timeoutMs }, groups) => {
    const ssh = remoteProgram(words(groups), form);
    // The output is watched here, wherever the options were written.
    const watch = form.kind === "scope" ? form.watch : undefined;
    return new CommandObject({
      form: watch ? { kind: "scope", form: ssh, redirections: [], watch } : ssh,
      timeoutMs,
    });
  },
);

library.define(
  "%placed command file line column",
  [command, orFalse(text), index, index],
  "Return COMMAND, marked with where it was written.",
  ({ form, timeoutMs }, file, line, column) =>
    new CommandObject({ form, timeoutMs, position: { file, line, column } }),
);

library.define(
  "%redirection operator fd target",
  [text, optional(any, false), optional(any, false)],
  "Return the redirection of FD, a descriptor or a port, that OPERATOR and TARGET describe.",
  (operator, fd, target) => new RedirectionObject(redirectionFor(operator, fd, target)),
);

function redirectionFor(operator: string, subject: Value, target: Value): Redirection {
  if (operator === "stdports") return { kind: "stdports" };
  const fd = descriptorNumber((subject instanceof Port ? descriptorOf(subject) : undefined) ?? subject);
  if (operator === "-") return { kind: "close", fd };
  if (target instanceof Port && operator !== "<<") {
    const reads = operator === "<" || (operator === "=" && (fd === 0 || (fd > 2 && !target.writable)));
    if (!target.closed && (reads ? target.readable : target.writable))
      return { kind: "port", fd, port: target };
    throw badValue(`an open ${reads ? "input" : "output"} port`, target);
  }
  if (operator === "=") return { kind: "copy", fd, from: descriptorNumber(target) };
  if (operator !== "<<") return { kind: "file", fd, mode: operator as FileMode, path: word(target) };
  if (target instanceof Uint8Array) return { kind: "data", fd, bytes: target };
  return {
    kind: "data",
    fd,
    bytes: encodeText(target instanceof Str ? target.text : displayToString(target)),
  };
}
