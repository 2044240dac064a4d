/** The prompt that a person gets without asking for another. */
import { getenv } from "../../posix/environment.ts";
import { getId, uname } from "../../posix/identity.ts";
import { visible } from "../terminal/characters.ts";
import { coloursWanted } from "../terminal/colours.ts";
import { logicalDirectory } from "../system/logical-directory.ts";
import { currentModule } from "../runtime/modules/module.ts";
import { displayToString } from "../runtime/printer/printer.ts";
import { promptState } from "./state.ts";

const LONGEST_FOLDER = 40;

/** The host if it is a remote one, the folder, the module unless it is the usual one, and the last failure. */
export function defaultPrompt(): string {
  const paint = (colour: number, text: string) => (coloursWanted() ? `\x1b[${colour}m${text}\x1b[0m` : text);
  const module = displayToString(currentModule().nameList);
  const parts = [
    getenv("SSH_CONNECTION") !== undefined && uname()[1].split(".")[0],
    paint(36, shortFolder()),
    module !== "(guile-user)" && module,
    promptState.status !== 0 && paint(31, `[${promptState.status}]`),
  ];
  return `${parts.filter(Boolean).join(" ")}${getId("euid") === 0 ? "#" : ">"} `;
}

function shortFolder(): string {
  const home = getenv("HOME")?.replace(/\/+$/, "");
  const path = logicalDirectory();
  const names = (home && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path).split("/");
  let first = 0;
  while (first < names.length - 1 && names.slice(first).join("/").length > LONGEST_FOLDER) first++;
  return visible((first > 0 ? ".../" : "") + names.slice(first).join("/"));
}
