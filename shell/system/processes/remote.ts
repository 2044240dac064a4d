/**
 * Runs a form on another host, by giving it to OpenSSH's client as a script for that host's `sh`. The script
 * decides which stage failed by the same rules as failure.ts. It uses only the shell's builtins, since PATH may be
 * anything.
 */
import { miscError } from "../../runtime/exceptions/errors.ts";
import {
  type Form,
  isPlainPipeline,
  KILLED_BY_SIGPIPE,
  type Program,
  type Redirection,
  resolveDeviceName,
  type Scope,
} from "./command.ts";
import { quoteWords } from "./quoting.ts";
import { describeForm, preparations, redirectionText } from "./shell-text.ts";

type Codes = readonly number[] | undefined;

/** What a stage inherits from the scopes around it. */
interface Around {
  readonly ok: Codes;
  readonly errorClosed: boolean;
}

const CANNOT_START = [126, 127];

/** `destination` is any options for ssh, and then the host. */
export function remoteProgram(destination: readonly string[], form: Form): Program {
  const accepting = (outer: Codes) => {
    const { text, ok } = new Script(form).write(outer);
    const line = `sh -c ${forLoginShell(text)}`;
    return { argv: ["ssh", "-T", ...destination.slice(0, -1), "--", destination.at(-1)!, line], ok };
  };
  const { argv } = accepting(undefined);
  const description = quoteWords(["ssh", ...destination, describeForm(form)]);
  return { kind: "program", argv, remote: { description, accepting } };
}

/** The server hands its line to the user's login shell. Even in single quotes, fish acts on `\` and csh on `!`. */
function forLoginShell(text: string): string {
  return `'${text.replace(/['\\!]/g, "'\\$&'")}'`;
}

class Script {
  /** The codes that each program may exit with, in order. */
  private readonly stages: Codes[] = [];
  private readonly isPipeline: boolean;

  constructor(private readonly form: Form) {
    while (form.kind === "scope") form = form.form;
    this.isPipeline = form.kind === "pipeline";
  }

  /**
   * If the form succeeds, the script exits with its last stage's code, which `ok` is to judge. Otherwise it exits with
   * the failure's code, unless `ok` would accept that.
   */
  write(outer: Codes): { text: string; ok: Codes } {
    const body = this.commands(this.form, { ok: outer, errorClosed: false });
    const ok = this.stages.at(-1);
    let refused = 255;
    while (ok?.includes(refused)) refused--;
    if (!this.isPipeline)
      return {
        text: this.form.kind === "scope" ? `${body}; exit ${ok?.includes(1) ? refused : 1}` : body,
        ok,
      };
    const names = this.stages.map((_, index) => `s${index}`);
    const steps = [
      // Not every sh has `pipefail`, so each stage reports its code on descriptor 9, as an assignment.
      `{ r=$({ ${body}; } 9>&1 >&8 8>&-); } 8>&1`,
      // A stage whose directory or redirection failed reports nothing.
      `f= ${names.map((name) => `${name}=no`).join(" ")}; eval "$r"`,
      ...names.map((name, index) => blame(name, this.stages[index])),
      ...(ok?.length ? [`case \${f%x} in (${ok.join("|")}) f=${refused};; esac`] : []),
      `f=\${f%x}; exit \${f:-$${names.at(-1)}}`,
    ];
    return { text: steps.join("; "), ok };
  }

  private commands(form: Form, around: Around): string {
    switch (form.kind) {
      case "program":
        return this.program(form, around);
      case "scheme":
        throw cannotSend("a Scheme stage");
      case "pipeline":
        if (!isPlainPipeline(form)) throw cannotSend("|+");
        return form.stages.map((stage) => this.commands(stage, around)).join(" | ");
      case "scope":
        return this.scope(form, around);
    }
  }

  /**
   * The shell text for one program. The shell stays alive to turn a death by signal into an exit code, and its own
   * notice of that death is discarded. `exec` makes sure that the program runs, and not a builtin of the same
   * name.
   */
  private program(program: Program, around: Around): string {
    const { argv, ok } = program.remote?.accepting(around.ok) ?? { argv: program.argv, ok: around.ok };
    const index = this.stages.push(ok) - 1;
    const [own, report] = this.isPipeline ? [" 9>&-", `echo s${index}=$? >&9`] : ["", "exit"];
    return around.errorClosed
      ? `{ (exec ${quoteWords(argv)}${own}); ${report}; }`
      : `{ (exec ${quoteWords(argv)} 2>&8 8>&-${own}); ${report}; } 8>&2 2>/dev/null`;
  }

  private scope(scope: Scope, around: Around): string {
    for (const name of scope.environment?.keys() ?? [])
      if (!/^[A-Za-z_]\w*$/.test(name)) throw cannotSend(`the variable name ${JSON.stringify(name)}`, "");
    const redirections = scope.redirections.map(resolveDeviceName);
    const ofError = redirections.findLast((item) => "fd" in item && item.fd === 2);
    const inner = this.commands(scope.form, {
      ok: scope.ok ?? around.ok,
      errorClosed: ofError === undefined ? around.errorClosed : ofError.kind === "close",
    });
    const group = [`{ ${inner}; }`, ...redirections.map(redirection)].join(" ");
    return `{ ${[...preparations(scope), group].join(" && ")}; }`;
  }
}

/** Sets `f` if the stage failed. The last failure counts, unless an earlier stage could not start: "x" marks that. */
function blame(stage: string, ok: Codes): string {
  const fine = new Set([0, ...(ok ?? []), KILLED_BY_SIGPIPE]);
  const cases = [
    `(*:${[...fine].join("|*:")}|*x:*) ;;`,
    "(*:no) f=1x;;",
    `(*:${CANNOT_START.join("|*:")}) f=\${${stage}}x;;`,
    `(*) f=$${stage};;`,
  ];
  return `case $f:$${stage} in ${cases.join(" ")} esac`;
}

function redirection(item: Redirection): string {
  const text = redirectionText(item);
  if (text === undefined) throw cannotSend("a redirection from a port or from <<");
  if (("fd" in item && item.fd > 7) || (item.kind === "copy" && item.from > 7))
    throw cannotSend("a descriptor above 7");
  return text;
}

function cannotSend(what: string, advice = "; put it outside the form"): unknown {
  return miscError("~A cannot be sent to another host~A", [what, advice], "on-host");
}
