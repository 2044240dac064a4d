/** Candidates for git's arguments, which git itself lists. */
import { decodeText } from "../../../posix/text.ts";
import { runCapturing } from "../../system/processes/capture.ts";
import { programCommand } from "../../system/processes/command.ts";

const PATIENCE_MS = 3000;
export const TAKE_REFS_AND_FILES = ["checkout", "diff", "log", "reset", "show"];
const TAKE_REFS = [
  ...TAKE_REFS_AND_FILES,
  "branch",
  "cherry-pick",
  "merge",
  "rebase",
  "revert",
  "switch",
  "tag",
];
const TAKE_REMOTES = ["fetch", "pull", "push"];

/** `before` is the words between `git` and the one to complete. */
export function gitWords(before: readonly string[]): string[] {
  if (before.length === 0)
    return askGit("--list-cmds=list-mainporcelain,others,nohelpers,alias,list-complete,config");
  const [command, ...operands] = before.filter((word, index) => index === 0 || !word.startsWith("-"));
  if (TAKE_REMOTES.includes(command) && operands.length === 0) return askGit("remote");
  if (before.includes("--") || ![...TAKE_REFS, ...TAKE_REMOTES].includes(command)) return [];
  return askGit("for-each-ref", "--format=%(refname:short)", "refs/heads", "refs/tags", "refs/remotes");
}

function askGit(...args: string[]): string[] {
  const command = { ...programCommand(["git", ...args]), timeoutMs: PATIENCE_MS };
  const { outputs } = runCapturing(command, [1, 2], { lenient: true });
  return decodeText(outputs[0]).split("\n").slice(0, -1);
}
