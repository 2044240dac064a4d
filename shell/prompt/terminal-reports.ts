/** What the terminal is told: its title, the folder (OSC 7), and where prompts and commands start and end (OSC 133). */
import { isatty } from "../../posix/descriptors.ts";
import { getenv } from "../../posix/environment.ts";
import { uname } from "../../posix/identity.ts";
import { encodeText } from "../../posix/text.ts";
import type { Shell } from "../sh/shell.ts";
import { getVariable } from "../sh/state/access.ts";
import { masked } from "../runtime/printer/masking.ts";
import { clip, visible } from "../terminal/characters.ts";
import { terminalIsDumb } from "../terminal/colours.ts";
import { shortFolder } from "./default-prompt.ts";

const LONGEST_TITLE = 80;

type Report = "title" | "folder" | "marks";

/** Linux's console and real VTs would print the strings. LIMPET_REPORTS lists those that are wanted. */
function string(shell: Shell, report: Report, text: string): string {
  if (terminalIsDumb() || /^(?:linux|vt\d|cons|eterm)/.test(getenv("TERM")!) || !isatty(2)) return "";
  return (getVariable(shell, "LIMPET_REPORTS")?.includes(report) ?? true) ? `\x1b]${text}\x1b\\` : "";
}

function title(shell: Shell, text: string): string {
  return string(shell, "title", `2;${clip(visible(text), LONGEST_TITLE)}`);
}

export function promptMarks(shell: Shell): [before: string, after: string] {
  return [string(shell, "marks", "133;A"), string(shell, "marks", "133;B")];
}

export function reportFolder(shell: Shell): void {
  const path = Array.from(encodeText(shell.directory), (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w/.~-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  });
  shell.printError(
    title(shell, shortFolder()) + string(shell, "folder", `7;file://${visible(uname()[1])}${path.join("")}`),
  );
}

/** An entry that starts with a space is private, here as in the history. */
export function reportCommand(shell: Shell, text: string): void {
  shell.printError(
    (text.startsWith(" ") ? "" : title(shell, masked(text).split("\n")[0])) + string(shell, "marks", "133;C"),
  );
}

export function reportStatus(shell: Shell): void {
  shell.printError(string(shell, "marks", `133;D;${shell.status}`));
}
