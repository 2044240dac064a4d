/** The prompt's loop, and the same without a prompt for a standard input that is no terminal. */
import { isatty } from "../../posix/descriptors.ts";
import { leaveInputToSh } from "./commands/sh.ts";
import { setArguments, shell } from "./commands/state.ts";
import { leave } from "./ending.ts";
import { readEntry } from "./entries.ts";
import { runEntry } from "./evaluation.ts";
import { reportingErrors } from "./scheme.ts";
import { logIn, readStartUpFile } from "./start-up.ts";
import { promptState } from "./state.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { readLine } from "../runtime/ports/read-text.ts";
import { standardPorts } from "../system/files/standard-ports.ts";
import { interactive } from "../system/program.ts";
import type * as Session from "./session.ts";

/** What the prompt needs to know of limpet's own command line. */
interface Invocation {
  readonly name: string;
  readonly words: string[];
  readonly login: boolean;
  readonly interactive: boolean;
  readonly loadsInitFile: boolean;
  readonly wantsInitFile: boolean;
}

/** Ends the process with the status of the last entry. */
export function runRepl(plan: Invocation): never {
  setArguments(plan.name, plan.words);
  interactive.set(true);
  if (isatty(0)) return (require("./session.ts") as typeof Session).runSession(() => startUp(plan));
  startUp(plan);
  while (runNextEntry());
  return leave(promptState.status);
}

/** Reads the start-up files that `plan` calls for. */
export function startUp({ login, loadsInitFile, interactive: prompts, wantsInitFile }: Invocation): void {
  if (login) logIn(loadsInitFile);
  if (loadsInitFile && (prompts || wantsInitFile)) readStartUpFile("init.scm");
}

function runNextEntry(): boolean {
  const [input] = standardPorts;
  let read = false;
  let ended = false;
  const succeeded = reportingErrors(() => {
    const entry = readEntry(input);
    read = true;
    if (entry === undefined) ended = true;
    else if (entry.kind === "command" && entry.parsed.outlastsItself && !entry.parsed.usesScheme)
      leaveInputToSh(entry.parsed.text);
    else runEntry(entry, { prints: true });
  });
  if (succeeded) return !ended && !input.closed;
  return !shell.options.errexit && !input.closed && (read || skipLine());
}

/** Drops the rest of a line that could not be read. Gives false if the input itself has failed. */
function skipLine(): boolean {
  const [input] = standardPorts;
  return attempt(
    () => (input.column > 0 ? readLine(input) : input.peekChar()) !== undefined,
    () => false,
  );
}
