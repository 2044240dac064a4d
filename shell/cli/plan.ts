/** What the command line asks for. */
import type * as Sh from "../sh/main.ts";
import { program } from "../loader/bundled-files.ts";
import { loadFile } from "../loader/load.ts";
import { checkReadable, UsageError } from "../system/usage-error.ts";

type Step = () => unknown;

export class Plan {
  /** Whether the switches have ended, so that `words` are the program's arguments. */
  complete = false;
  interactive = true;
  loadsInitFile = true;
  /** Whether the init file is loaded even without a prompt. */
  wantsInitFile = false;
  login = false;
  /** Whether scsh's names and switches hold. */
  scsh = false;
  /** Whether `--test` prints TAP. */
  tap = false;
  /** The switch, such as `--check`, that works on files in place of running one. */
  tool: string | undefined = undefined;
  /** Whether the tool writes JSON. */
  json = false;
  /** Whether `--format` only shows what it would change. */
  diff = false;
  /** The folders of `-L`, in order. */
  readonly loadPath: string[] = [];
  readonly extensions: string[] = [];
  /** The switches that set options of the command language, as in `-e` or `-o pipefail`. */
  readonly shSwitches: string[] = [];
  /** Steps that come before all others, wherever their switches stand. */
  readonly setUp: Step[] = [];
  readonly actions: Step[] = [];
  /** Where among the `actions` the script is loaded, if not after them. */
  scriptPosition: number | undefined = undefined;
  private placingSwitch = "";
  script: string | undefined = undefined;
  entryPoint: Step | undefined = undefined;

  /** `name` is the first item of `(command-line)`. `words` are those not yet taken. */
  constructor(
    public name: string,
    readonly words: string[],
  ) {}

  setScript(file: string): void {
    if (this.shSwitches.length > 0)
      throw new UsageError(
        `the ${this.shSwitches[0]} switch is for command lines; run a shell script with --sh`,
      );
    checkReadable(file);
    this.name = this.script = program.script = file;
    this.complete = true;
    this.interactive = false;
  }

  /** Leaves the rest of the words to the command language. */
  useSh(): void {
    this.actions.push(() => {
      this.login = (require("../sh/main.ts") as typeof Sh).runSh(this.name, this.words.splice(0)).login;
      this.interactive = true;
    });
    this.complete = true;
    this.interactive = this.login = false;
  }

  /** Has the script loaded after the actions so far, as the switch `name` asks. */
  placeScript(name: string): void {
    if (name === this.placingSwitch) throw new UsageError(`the ${name} switch may be given only once`);
    if (this.placingSwitch) throw new UsageError(`the ${name} switch cannot go with ${this.placingSwitch}`);
    this.placingSwitch = name;
    this.scriptPosition = this.actions.length;
  }

  steps(): Step[] {
    const { script, scriptPosition, entryPoint } = this;
    // To ignore one of these would run a script that was only to be looked at.
    if (this.diff && this.tool !== "--format") throw new UsageError("the --diff switch needs --format");
    if (this.json && this.tool !== "--check" && !this.tool?.startsWith("--cron"))
      throw new UsageError("the --json switch needs --check, --cron, --cron-check or --cron-status");
    const actions = [...this.actions];
    if (script !== undefined) actions.splice(scriptPosition ?? actions.length, 0, () => loadFile(script));
    else if (scriptPosition !== undefined)
      throw new UsageError(`the ${this.placingSwitch} switch needs a script, given with -s`);
    return [...this.setUp, ...actions, ...(entryPoint ? [entryPoint] : [])];
  }
}

export interface Switch {
  readonly names: readonly string[];
  /** What its argument is, if it takes one: the next word or, for a long switch, what follows `=`. */
  readonly argument?: string;
  /** Whether the argument may be left out. It can then be given only after `=`. */
  readonly optional?: boolean;
  readonly help: string;
  apply(plan: Plan, argument: string): void;
}
