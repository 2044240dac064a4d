/** A form that runs on another host: OpenSSH's client, given the form as a script for that host's `sh`. */
import { miscError } from "../../runtime/exceptions/errors.ts";
import { type Form, isPlainPipeline, type Pipeline, type Program, type Redirection } from "./command.ts";
import { preparations, quoteWords, redirectionText } from "./shell-text.ts";

const KILLED_BY_SIGPIPE = 141;

/** `destination` is any options for ssh, and then the host. */
export function remoteProgram(destination: readonly string[], form: Form): Program {
  const line = `sh -c ${forLoginShell(script(form, [0]))}`;
  return {
    kind: "program",
    argv: ["ssh", "-T", ...destination.slice(0, -1), "--", destination.at(-1)!, line],
  };
}

/** The server hands its line to the user's login shell. Even in single quotes, fish acts on `\` and csh on `!`. */
function forLoginShell(text: string): string {
  return `'${text.replace(/['\\!]/g, "'\\$&'")}'`;
}

/** Text that takes over the shell or subshell that runs it. `exec` also keeps a built-in from standing in for a program. */
function script(form: Form, ok: readonly number[]): string {
  switch (form.kind) {
    case "program":
      return `exec ${quoteWords(form.argv)}`;
    case "scheme":
      throw cannotSend("a Scheme stage");
    case "pipeline":
      return pipelineScript(form, ok);
    case "scope": {
      const redirections =
        form.redirections.length > 0 ? [`exec ${form.redirections.map(redirection).join(" ")}`] : [];
      return [...preparations(form), ...redirections, `{ ${script(form.form, form.ok ?? ok)}; }`].join(
        " && ",
      );
    }
  }
}

/** Not every sh has `pipefail`, so each stage that fails reports its code on descriptor 9, and the last report counts. */
function pipelineScript(pipeline: Pipeline, ok: readonly number[]): string {
  if (!isPlainPipeline(pipeline)) throw cannotSend("|+");
  const stages = pipeline.stages.map((stage, index) => {
    const own = (stage.kind === "scope" && stage.ok) || ok;
    const fine = [0, ...own, ...(index + 1 < pipeline.stages.length ? [KILLED_BY_SIGPIPE] : [])];
    return `{ (${script(stage, ok)}) 8>&- 9>&-; c=$?; case $c in (${fine.join("|")}) ;; (*) echo ${index} $c >&9;; esac; }`;
  });
  return `{ f=$({ ${stages.join(" | ")}; } 9>&1 >&8); } 8>&1; exit $(echo "\${f:-0 0}" | sort -n | sed -n '$s/.* //p')`;
}

function redirection(item: Redirection): string {
  const text = redirectionText(item);
  if (text === undefined) throw cannotSend("a redirection from a port or from <<");
  if (("fd" in item && item.fd > 7) || (item.kind === "copy" && item.from > 7))
    throw cannotSend("a descriptor above 7");
  return text;
}

function cannotSend(what: string): unknown {
  return miscError("~A cannot be sent to another host; put it outside the form", [what], "on-host");
}
