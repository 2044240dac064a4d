/** The prompt that a person gets without asking for another. */
import { getenv } from "../../posix/environment.ts";
import { getId, uname } from "../../posix/identity.ts";
import { gitBranch } from "./git-branch.ts";
import { promptState } from "./state.ts";
import { currentModule } from "../runtime/modules/module.ts";
import { displayToString } from "../runtime/printer/printer.ts";
import { logicalDirectory } from "../system/logical-directory.ts";
import { visible } from "../terminal/characters.ts";
import { coloursWanted } from "../terminal/colours.ts";

const LONGEST_FOLDER = 40;

/** An entry that runs for this many seconds has its time shown. */
const LONG_SECONDS = 2;

/** docs/learning/prompt.md lists its parts. The name of a venv is left out if it is in what is shown `beside` it. */
export function defaultPrompt(beside = ""): string {
  const branch = gitBranch(logicalDirectory());
  const venv = venvName();
  const paint = (colour: number, text: string) => (coloursWanted() ? `\x1b[${colour}m${text}\x1b[0m` : text);
  const module = displayToString(currentModule().nameList);
  const parts = [
    venv !== undefined && !beside.includes(`(${venv})`) && `(${visible(venv)})`,
    getenv("SSH_CONNECTION") !== undefined && uname()[1].split(".")[0],
    paint(36, shortFolder()),
    branch !== undefined && paint(35, `(${visible(branch)})`),
    module !== "(guile-user)" && module,
    promptState.seconds >= LONG_SECONDS && paint(33, duration(promptState.seconds)),
    promptState.status !== 0 && paint(31, `[${promptState.status}]`),
  ];
  return `${parts.filter(Boolean).join(" ")}${getId("euid") === 0 ? "#" : ">"} `;
}

function venvName(): string | undefined {
  const folder = getenv("VIRTUAL_ENV");
  if (!folder) return undefined;
  return getenv("VIRTUAL_ENV_PROMPT")?.replace(/^\((.*)\) *$/, "$1") || /([^/]*)\/*$/.exec(folder)![1];
}

function duration(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)}h${minutes % 60}m`;
  return minutes > 0 ? `${minutes}m${Math.floor(seconds % 60)}s` : `${seconds.toFixed(1)}s`;
}

export function shortFolder(): string {
  const home = getenv("HOME")?.replace(/\/+$/, "");
  const path = logicalDirectory();
  const names = (home && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path).split("/");
  let first = 0;
  while (first < names.length - 1 && names.slice(first).join("/").length > LONGEST_FOLDER) first++;
  return visible((first > 0 ? ".../" : "") + names.slice(first).join("/"));
}
