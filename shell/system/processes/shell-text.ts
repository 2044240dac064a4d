/** Forms written out for a POSIX shell, with every word quoted so that it stays text. */
import { decodeText } from "../../../posix/text.ts";
import { descriptorOf } from "../files/file-ports.ts";
import { type Form, isPlainPipeline, type Redirection, type Scope } from "./command.ts";
import { quoteWord, quoteWords } from "./quoting.ts";

const LONGEST_SHOWN_INPUT = 1024;

/** For people to read and paste. What a shell cannot say, such as a Scheme stage or a port, is only hinted at. */
export function describeForm(form: Form): string {
  switch (form.kind) {
    case "program":
      return form.remote?.description ?? quoteWords(form.argv);
    case "scheme":
      return "(begin ...)";
    case "pipeline":
      return form.stages.map(describeForm).join(isPlainPipeline(form) ? " | " : " |+ ");
    case "scope":
      return describeScope(form);
  }
}

/** The commands that give a subshell the scope's directory and environment. */
export function preparations({ directory, environment }: Scope): string[] {
  const steps = [...(environment ?? [])].map(([name, value]) =>
    value === undefined ? `unset ${quoteWord(name)}` : `export ${quoteWord(name)}=${quoteWord(value)}`,
  );
  // "./" keeps the name from being an option, or from being looked up in CDPATH.
  if (directory !== undefined) steps.unshift(`cd ${quoteWord(directory.replace(/^(?=[^/])/, "./"))}`);
  return steps;
}

/** The redirection in a shell's syntax, or `undefined` if a shell cannot express it. */
export function redirectionText(redirection: Redirection): string | undefined {
  switch (redirection.kind) {
    case "file": {
      const { fd, mode, path } = redirection;
      return `${fd === (mode === "<" ? 0 : 1) ? "" : fd}${mode} ${quoteWord(path)}`;
    }
    case "copy":
      return `${redirection.fd}>&${redirection.from}`;
    case "close":
      return `${redirection.fd}>&-`;
    default:
      return undefined;
  }
}

function describeScope(scope: Scope): string {
  const { form, redirections } = scope;
  const shown = redirections.flatMap((redirection) => redirectionText(redirection) ?? portText(redirection));
  const data = redirections.find((redirection) => redirection.kind === "data");
  let text = describeForm(form);
  if (shown.length > 0) text = [form.kind === "program" ? text : `{ ${text}; }`, ...shown].join(" ");
  if (data?.fd === 0) {
    const long = data.bytes.length > LONGEST_SHOWN_INPUT;
    text = `printf %s ${quoteWord(long ? `<${data.bytes.length} bytes>` : decodeText(data.bytes))} | ${text}`;
  }
  const steps = preparations(scope);
  return steps.length === 0 ? text : `(${[...steps, text].join(" && ")})`;
}

function portText(redirection: Redirection): string[] {
  if (redirection.kind !== "port" || descriptorOf(redirection.port) === undefined) return [];
  return [`${redirection.fd}>&${descriptorOf(redirection.port)}`];
}
