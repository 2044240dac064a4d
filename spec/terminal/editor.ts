/** A shell with a known prompt, for the tests of the editor. */
import { existsSync } from "node:fs";
import { type Options, startShell, type TestTerminal } from "./terminal.ts";

/** `prompt` is the inside of a Scheme string. */
export async function startEditor(options: Options = {}, prompt = "> "): Promise<TestTerminal> {
  const files = { ".config/limpet/init.scm": `(set-prompt! (lambda () "${prompt}"))`, ...options.files };
  const terminal = await startShell({ ...options, files });
  if (options.env?.TERM !== "dumb") await terminal.atPrompt();
  return terminal;
}

/** The lines from the last prompt down, less the prompt and the margin below it, with `‸` at the cursor. */
export function entryOn(terminal: TestTerminal): string {
  const rows = terminal.rows();
  const { row, column } = terminal.cursor();
  const { active } = terminal.emulator.buffer;
  const line = active.getLine(active.baseY + row)!;
  rows[row] =
    `${line.translateToString(false, 0, column)}‸${line.translateToString(false, column).trimEnd()}`;
  const first = rows.findLastIndex((text) => text?.startsWith(">"));
  return Array.from(rows.slice(first), (text = "", i) =>
    i === 0 ? text.slice(2) : text.replace(/^ {2}/, ""),
  ).join("\n");
}

export function showsEntry(terminal: TestTerminal, wanted: string): Promise<void> {
  return terminal.until(() => entryOn(terminal) === wanted, wanted);
}

/** Types each row's keys into an empty entry, and waits for what they should make of it. */
export async function checkKeys(
  terminal: TestTerminal,
  rows: [keys: string, wanted: string][],
): Promise<void> {
  for (const [keys, wanted] of rows) {
    terminal.type(keys);
    await showsEntry(terminal, wanted);
    await terminal.submit("\x03");
  }
}

/** A test that needs another program is skipped without it, except in CI. */
export function lacks(peer: string): boolean {
  const places = peer.startsWith("/")
    ? [peer]
    : process.env.PATH!.split(":").map((folder) => `${folder}/${peer}`);
  return !process.env.CI && !places.some((place) => existsSync(place));
}

/** The files for a shell whose init.scm sets the prompt "> " and then has these lines. */
export function withInit(lines: string): Record<string, string> {
  return { ".config/limpet/init.scm": `(set-prompt! (lambda () "> "))\n${lines}\n` };
}
