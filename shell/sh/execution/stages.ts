/** A command as a stage of a pipeline or a background job, where a fork is to be avoided if it can be. */
import { Errno } from "../../../posix/errno.ts";
import { ShellError } from "../errors.ts";
import { bindExported, type Bindings, compileBindings } from "./assignments.ts";
import { environmentFor } from "./calls.ts";
import { compileRedirections, type Redirect } from "./redirections.ts";
import {
  bareText,
  type Command,
  type CommandOf,
  type Part,
  type Redirection,
  somePart,
} from "../grammar/tree.ts";
import { findProgram } from "../processes/programs.ts";
import { forkedStage, programStage, type Stage } from "../processes/starting.ts";
import { inSubshell } from "../processes/subshells.ts";
import type { Run, Shell } from "../shell.ts";
import type { Channel } from "../state/channels.ts";
import { pendingEnvironment } from "../state/environment.ts";
import { enterFrame } from "../state/frames.ts";
import type { WordCompiler } from "../words/expansion.ts";
import { isProgram } from "../../system/processes/search-path.ts";

/** How many functions that each only call the next are looked through. */
const MOST_WRAPPERS = 4;

export class StageCommand {
  readonly run: Run;

  constructor(
    private readonly words: WordCompiler,
    readonly node: Command,
  ) {
    let compiled: Run | undefined;
    this.run = () => (compiled ??= words.shell.evaluator.compile(node))();
  }

  /** Whether all that it does is print, so that it can be run before the other stages start. */
  get onlyPrints(): boolean {
    return onlyPrints(this.words.shell, this.node, 0);
  }

  /** Gives the program that it comes to, if it is no more than that. The channels that this needs are added to `kept`. */
  asProgram(kept: Channel[]): Stage | undefined {
    const { shell } = this.words;
    if (quietCommand(this.node) === undefined || shell.options.xtrace) return undefined;
    let stage: Stage | undefined;
    inSubshell(shell, () => {
      try {
        stage = prepare(this.words, this.node, 0);
        if (stage !== undefined) keepChannels(shell, kept);
      } catch (thrown) {
        // The stage will be run in the ordinary way, and then tell of this.
        if (!(thrown instanceof ShellError || thrown instanceof Errno)) throw thrown;
      }
      return 0;
    });
    return stage;
  }

  asFork(kept: Channel[], writesToPipe = false): Stage {
    const { shell } = this.words;
    keepChannels(shell, kept);
    const run = () => {
      if (writesToPipe) shell.descriptors.output(1).giveHeadStart();
      return this.run();
    };
    return forkedStage(shell, run, this.node);
  }
}

export function keepChannels({ descriptors }: Shell, kept: Channel[]): void {
  for (const channel of descriptors.channels()) {
    channel.retain();
    kept.push(channel);
  }
}

export function dropChannels(kept: Channel[]): void {
  for (const channel of kept.splice(0)) channel.drop();
}

/** A simple command whose words can be expanded early, or twice, with nothing to show for it. */
interface QuietCommand {
  readonly node: CommandOf<"simple">;
  compiled?: { argv: () => string[]; bindings?: () => Bindings; redirect?: Redirect };
}

const quietCommands = new WeakMap<Command, QuietCommand | undefined>();

function quietCommand(node: Command): QuietCommand | undefined {
  if (node.kind === "group" || node.kind === "subshell") return quietCommand(node.body);
  if (node.kind !== "simple") return undefined;
  if (!quietCommands.has(node))
    quietCommands.set(
      node,
      node.words.length > 0 && !somePart(partsOf(node), hasEffects) ? { node } : undefined,
    );
  return quietCommands.get(node);
}

/** Whether the name means the builtin, and no function or command of the host's. */
function isBuiltin(shell: Shell, name: string, passesFunctions = false): boolean {
  return (
    shell.builtins.has(name) &&
    (passesFunctions || !shell.functions.has(name)) &&
    !shell.host.findCommand?.(name)
  );
}

function onlyPrints(shell: Shell, command: Command, depth: number): boolean {
  const node = quietCommand(command)?.node;
  const isHarmless = ({ descriptor, target }: Redirection) =>
    descriptor === 2 && /^(?:\/dev\/null|\d)$/.test(target.text);
  if (node === undefined || !node.redirections.every(isHarmless)) return false;
  const [first, second] = node.words.slice(0, 2).map(({ parts }) => bareText(parts) ?? "");
  const defined = shell.functions.get(first);
  if (defined !== undefined) return depth < MOST_WRAPPERS && onlyPrints(shell, defined.body, depth + 1);
  const isPrefix = (first === "command" || first === "builtin") && isBuiltin(shell, first);
  const name = isPrefix ? second : first;
  return (name === "echo" || name === "printf") && isBuiltin(shell, name, isPrefix);
}

/** Does all that the command does before it starts its program. Call it in a subshell. */
function prepare(words: WordCompiler, command: Command, depth: number): Stage | undefined {
  const { shell } = words;
  const quiet = quietCommand(command)!;
  const { node } = quiet;
  quiet.compiled ??= {
    argv: words.list(node.words),
    bindings: compileBindings(words, node.assignments),
    redirect: compileRedirections(words, node.redirections),
  };
  shell.command = node;
  shell.line = node.line;
  const argv = quiet.compiled.argv();
  const isPrefixed = argv[0] === "command" && isBuiltin(shell, "command") && argv[1]?.[0] !== "-";
  if (isPrefixed) argv.shift();
  const [name] = argv;
  if (name === undefined) return undefined;
  const defined = isPrefixed ? undefined : shell.functions.get(name);
  const canGoOn = defined
    ? depth < MOST_WRAPPERS && quietCommand(defined.body) !== undefined
    : !shell.builtins.has(name) && !shell.host.findCommand?.(name);
  if (!canGoOn) return undefined;
  const bindings = quiet.compiled.bindings?.() ?? [];
  quiet.compiled.redirect?.(false);
  shell.variables.pushScope("temporary");
  bindExported(shell, bindings);
  if (defined !== undefined) {
    enterFrame(shell, name, true, defined.file, argv.slice(1), undefined);
    return prepare(words, defined.body, depth + 1);
  }
  const file = findProgram(shell, name);
  if (file === undefined || (file === name && !isProgram(file))) return undefined;
  return programStage(shell, file, argv, new Map([...pendingEnvironment(shell), ...environmentFor(file)]));
}

function partsOf({ words, assignments, redirections }: CommandOf<"simple">): Part[] {
  const malformed: Part = { kind: "malformed", message: "" };
  return [
    ...words.flatMap(({ parts }) => parts),
    ...assignments.flatMap(({ value }) => ("items" in value ? [malformed] : value.parts)),
    ...redirections.flatMap(({ target, document }) => document?.parts ?? target.parts),
  ];
}

function hasEffects(part: Part): boolean {
  if (part.kind === "parameter")
    return part.name === "BASHPID" || part.prefix === "indirect" || part.operator?.kind === "transform";
  return part.kind !== "text" && part.kind !== "double-quoted" && part.kind !== "arithmetic";
}
