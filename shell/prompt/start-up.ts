/** What is read before the prompt. No fault in any of it may keep a person from logging in. */
import { getenv } from "../../posix/environment.ts";
import { isAccessible, R_OK } from "../../posix/files.ts";
import { promptState } from "./state.ts";
import { homeOf } from "./commands/expansion.ts";
import { runInSh } from "./commands/sh.ts";
import { shell } from "./commands/state.ts";
import { interruptibly } from "./interruption.ts";
import { reportingFailure, warn } from "./messages.ts";
import { reportingErrors } from "./scheme.ts";
import { sourceFile } from "./whole-texts.ts";

const PROFILE = "/etc/profile";

export function logIn(readsOwnFiles: boolean): void {
  if (isAccessible(PROFILE, R_OK)) guarded(PROFILE, () => runInSh(`. ${PROFILE}`, PROFILE).finished);
  if (readsOwnFiles) readStartUpFile("login.scm");
}

export function readStartUpFile(name: string): void {
  const named = getenv("XDG_CONFIG_HOME");
  const path = `${named?.startsWith("/") ? named : `${homeOf("")}/.config`}/limpet/${name}`;
  if (isAccessible(path))
    guarded(path, () => {
      sourceFile(path);
      return true;
    });
}

/** `read` gives whether it came to the end of the file. */
function guarded(path: string, read: () => boolean): void {
  let finished = false;
  shell.startingUp = true;
  interruptibly(() => reportingErrors(() => reportingFailure(undefined, () => void (finished = read()))));
  shell.startingUp = false;
  if (!finished) warn(`warning: the start-up file ${path} was not read to its end`);
  promptState.status = 0;
}
