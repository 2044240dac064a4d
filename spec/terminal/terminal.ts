/** Runs the real executable on a pseudo-terminal, and reads its screen through a terminal emulator. */
import xterm from "@xterm/headless";
import { type IPty, spawn } from "node-pty";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { limpet } from "../runner/executables.ts";
import { makeFolder, removeFolder } from "../runner/folders.ts";

export const keys = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  home: "\x1b[H",
  end: "\x1b[F",
  delete: "\x1b[3~",
  backspace: "\x7f",
  backTab: "\x1b[Z",
};

export const ctrl = (key: string) => String.fromCharCode(key.toUpperCase().charCodeAt(0) & 0x1f);
export const meta = (key: string) => `\x1b${key}`;
export const paste = (text: string) => `\x1b[200~${text.replaceAll("\n", "\r")}\x1b[201~`;

/** Only a test that fails waits this long. */
const PATIENCE_MS = 30_000;

export interface Options {
  /** Another program to run in place of limpet, which it finds on its PATH. */
  program?: string;
  args?: string[];
  env?: Record<string, string>;
  /** Made under the home folder. A name that ends in a slash is a folder; a text that starts `#!` can be run. */
  files?: Record<string, string>;
  /** The home folder of another shell of this test. */
  home?: string;
  columns?: number;
  rows?: number;
}

/** Starts a shell in a home folder of its own. Both go when the test ends. */
export async function startShell(options: Options = {}): Promise<TestTerminal> {
  const top = makeFolder();
  const home = options.home ?? join(top, "home");
  for (const folder of [home, join(top, "bin")]) mkdirSync(folder, { recursive: true });
  symlinkSync(limpet, join(top, "bin/limpet"));
  for (const [name, text] of Object.entries(options.files ?? {})) {
    const path = join(home, name);
    mkdirSync(name.endsWith("/") ? path : dirname(path), { recursive: true });
    if (!name.endsWith("/")) writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  const env = { PATH: `${top}/bin:${process.env.PATH}`, HOME: home, LANG: "C.UTF-8", TERM: "xterm-256color" };
  const terminal = new TestTerminal(home, { ...options, env: { ...env, ...options.env } });
  onTestFinished(async () => {
    await terminal.close();
    removeFolder(top);
  });
  return terminal;
}

export class TestTerminal {
  readonly emulator: xterm.Terminal;
  /** All that the program has sent, control sequences included. */
  raw = "";
  /** Editors ask for bracketed paste each time that they start to read. */
  private promptsSeen = 0;
  private readonly pty: IPty;
  private exit: { exitCode: number; signal?: number } | undefined;

  constructor(
    readonly home: string,
    { program = limpet, args = [], env, columns: cols = 80, rows = 24 }: Options,
  ) {
    this.emulator = new xterm.Terminal({ cols, rows, allowProposedApi: true, reflowCursorLine: true });
    this.emulator.parser.registerCsiHandler({ prefix: "?", final: "h" }, (modes) => {
      if (modes.includes(2004)) this.promptsSeen++;
      return false;
    });
    this.pty = spawn(program, args, { name: env?.TERM, cols, rows, cwd: home, env });
    this.pty.onData((data) => {
      this.raw += data;
      this.emulator.write(data);
    });
    this.emulator.onData((answer) => this.type(answer));
    this.pty.onExit((exit) => this.emulator.write("", () => (this.exit = exit)));
  }

  get pid(): number {
    return this.pty.pid;
  }

  type(input: string | Buffer): void {
    if (this.exit === undefined) this.pty.write(input);
  }

  resize(columns: number, rows: number): void {
    this.emulator.resize(columns, rows);
    this.pty.resize(columns, rows);
  }

  /** The rows that can be seen, down to the last that has anything on it. */
  rows(): string[] {
    const { active } = this.emulator.buffer;
    const row = (y: number) =>
      active
        .getLine(active.baseY + y)!
        .translateToString()
        .trimEnd();
    return withoutBlankEnd(Array.from({ length: this.emulator.rows }, (_, y) => row(y)));
  }

  /** The lines, scrolled away or not, from the row `from` on. Rows that wrapped are joined. */
  lines(from = 0): string[] {
    const { active } = this.emulator.buffer;
    const lines: string[] = [];
    for (let y = from; y < active.length; y++) {
      const row = active.getLine(y)!;
      lines.push((row.isWrapped ? (lines.pop() ?? "") : "") + row.translateToString());
    }
    return withoutBlankEnd(lines.map((line) => line.trimEnd()));
  }

  screen(): string {
    return this.lines().join("\n");
  }

  /** On the screen, from 0. */
  cursor(): { row: number; column: number } {
    const { cursorY, cursorX } = this.emulator.buffer.active;
    return { row: cursorY, column: cursorX };
  }

  /** The cell where `text` last starts on the screen, to ask its colour. Its row must have no wide characters. */
  cellAt(text: string): xterm.IBufferCell | undefined {
    const { active } = this.emulator.buffer;
    const rows = this.rows();
    const y = rows.findLastIndex((row) => row.includes(text));
    return y < 0 ? undefined : active.getLine(active.baseY + y)!.getCell(rows[y].lastIndexOf(text));
  }

  /** Waits until `condition` holds, which may depend on files and processes as well as on the screen. */
  async until(condition: () => unknown, wanted = String(condition)): Promise<void> {
    for (const end = Date.now() + PATIENCE_MS; !condition();) {
      if (Date.now() > end) throw new Error(`Never came: ${wanted}\n--- The screen:\n${this.screen()}\n---`);
      await new Promise((wake) => setTimeout(wake, 10));
    }
  }

  shows(text: string | RegExp): Promise<void> {
    const holds = () => (typeof text === "string" ? this.screen().includes(text) : text.test(this.screen()));
    return this.until(holds, String(text));
  }

  showsLine(line: string): Promise<void> {
    return this.until(() => this.lines().includes(line), `the line ${line}`);
  }

  /** Waits until the editor is reading and has drawn its prompt. */
  atPrompt(): Promise<void> {
    return this.until(() => this.emulator.modes.bracketedPasteMode && this.cursor().column > 0, "a prompt");
  }

  /** Types `input`, and waits for the next prompt. */
  async submit(input: string | Buffer): Promise<void> {
    await this.atPrompt();
    const before = this.promptsSeen;
    this.type(input);
    await this.until(() => this.promptsSeen > before, "the next prompt");
    await this.atPrompt();
  }

  /** Enters a command of one line at a prompt of one line, and gives what it printed. */
  async run(command: string): Promise<string> {
    await this.atPrompt();
    const { baseY, cursorY } = this.emulator.buffer.active;
    await this.submit(`${command}\r`);
    return this.lines(baseY + cursorY)
      .slice(1, -1)
      .join("\n");
  }

  async exited(): Promise<{ exitCode: number; signal?: number }> {
    await this.until(() => this.exit, "the program's end");
    return this.exit!;
  }

  /** Closes our end of the terminal. node-pty's types leave this method out. */
  hangUp(): void {
    (this.pty as IPty & { destroy(): void }).destroy();
  }

  /** Hangs up, as closing a window does, so that the shell passes that on to its jobs. */
  async close(): Promise<void> {
    if (this.exit !== undefined) return;
    this.pty.kill("SIGHUP");
    const timer = setTimeout(() => this.pty.kill("SIGKILL"), 3000);
    await this.exited().finally(() => clearTimeout(timer));
  }
}

function withoutBlankEnd(lines: string[]): string[] {
  return lines.slice(0, lines.findLastIndex((line) => line !== "") + 1);
}
