/** A command as a stage of a pipeline or a background job, where a fork is to be avoided if it can be. */
import { Errno } from "../../../posix/errno.ts";
import { isProgram } from "../../system/processes/search-path.ts";
import { ShellError } from "../errors.ts";
import { bareText, type Command, type CommandOf, type Part, somePart } from "../grammar/tree.ts";
import { findProgram } from "../processes/programs.ts";
import { forkedStage, programStage, type Stage } from "../processes/starting.ts";
import { inSubshell } from "../processes/subshells.ts";
import type { Run, Shell } from "../shell.ts";
import type { Channel } from "../state/channels.ts";
import { pendingEnvironment } from "../state/environment.ts";
import type { WordCompiler } from "../words/expansion.ts";
import { bindExported, compileBindings } from "./assignments.ts";
import { environmentFor, isInternal } from "./calls.ts";
import { compileRedirections } from "./redirections.ts";

export class StageCommand {
  readonly run: Run;
  /** Whether its words can be expanded early, or twice, with nothing to show for it. */
  private readonly isQuiet: boolean;
  private readonly name: string | undefined;
  private prepare: ((kept: Channel[]) => Stage | undefined) | undefined = undefined;

  constructor(
    private readonly words: WordCompiler,
    readonly node: Command,
  ) {
    let compiled: Run | undefined;
    this.run = () => (compiled ??= words.shell.evaluator.compile(node))();
    this.isQuiet = node.kind === "simple" && node.words.length > 0 && !somePart(partsOf(node), hasEffects);
    this.name = node.kind === "simple" ? bareText(node.words[0]?.parts ?? []) : undefined;
  }

  /** Whether all that it does is print, so that it can be run before the other stages start. */
  get onlyPrints(): boolean {
    const { shell } = this.words;
    const { name, node } = this;
    if (
      !this.isQuiet ||
      (name !== "echo" && name !== "printf") ||
      (node as CommandOf<"simple">).redirections.length > 0
    )
      return false;
    return (
      shell.builtins.has(name) && !shell.functions.has(name) && shell.host.findCommand?.(name) === undefined
    );
  }

  /** Gives the program that it comes to, if it is no more than that. The channels that this needs are added to `kept`. */
  asProgram(kept: Channel[]): Stage | undefined {
    const { shell } = this.words;
    if (!this.isQuiet || shell.options.xtrace || (this.name !== undefined && isInternal(shell, this.name)))
      return undefined;
    const prepare = (this.prepare ??= compilePreparation(this.words, this.node as CommandOf<"simple">));
    let stage: Stage | undefined;
    inSubshell(shell, () => {
      try {
        stage = prepare(kept);
      } catch (thrown) {
        // The stage will be run in the ordinary way, and then tell of this.
        if (!(thrown instanceof ShellError || thrown instanceof Errno)) throw thrown;
      }
      return 0;
    });
    return stage;
  }

  asFork(kept: Channel[]): Stage {
    const { shell } = this.words;
    keepChannels(shell, kept);
    return forkedStage(shell, this.run, this.node);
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

function compilePreparation(
  words: WordCompiler,
  node: CommandOf<"simple">,
): (kept: Channel[]) => Stage | undefined {
  const { shell } = words;
  const expand = words.list(node.words);
  const bindingsOf = compileBindings(words, node.assignments);
  const redirect = compileRedirections(words, node.redirections);
  return (kept) => {
    shell.command = node;
    shell.line = node.line;
    const argv = expand();
    if (argv.length === 0 || isInternal(shell, argv[0])) return undefined;
    const bindings = bindingsOf?.() ?? [];
    redirect?.(false);
    shell.variables.pushScope("temporary");
    bindExported(shell, bindings);
    const file = findProgram(shell, argv[0]);
    if (file === undefined || (file === argv[0] && !isProgram(file))) return undefined;
    keepChannels(shell, kept);
    return programStage(shell, file, argv, new Map([...pendingEnvironment(shell), ...environmentFor(file)]));
  };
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
