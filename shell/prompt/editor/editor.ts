/** The line editor: reads one entry, of one line or several, from a terminal. */
import { isatty } from "../../../posix/descriptors.ts";
import { getpid } from "../../../posix/processes.ts";
import { kill, SIGTSTP } from "../../../posix/signals.ts";
import type { Controls } from "./commands.ts";
import { Entry } from "./entry.ts";
import type { Past } from "./history.ts";
import { Keymaps, type Mode } from "./keymaps.ts";
import { type Key, keyName, readKey, readLiteral } from "./keys.ts";
import type { Language, Span } from "./language.ts";
import { Layout } from "./layout.ts";
import { complete, type Menu } from "./menu.ts";
import { lineStart } from "./motion.ts";
import { readPlainLines } from "./plain-lines.ts";
import { Recall } from "./recall.ts";
import type { Outcome, Request } from "./request.ts";
import { Screen } from "./screen.ts";
import { Search } from "./search.ts";
import { Terminal } from "./terminal.ts";
import { Vi } from "./vi.ts";
import { waitUnlessTyping } from "./waiting.ts";
import { sleepFor } from "../../system/blocking.ts";
import { standardPorts } from "../../system/files/standard-ports.ts";
import { nextBoundary } from "../../terminal/characters.ts";
import { coloursWanted, terminalIsDumb } from "../../terminal/colours.ts";

/** How each of vi's modes is shown: before the prompt's last line, and by the shape of the cursor. */
const VI_SIGNS = { insert: ["[I] ", 6], replace: ["[R] ", 4], normal: ["[N] ", 2] } as const;

/** Ctrl-C gives "interrupted", but on a dumb terminal it sends SIGINT as it always does. */
export function readEntry(request: Request): Outcome {
  const { input = 0, output = 2 } = request;
  const terminal = new Terminal(input, output, request.bracketsPastes);
  if (terminalIsDumb() || !isatty(output)) return readPlainLines(terminal, request);
  try {
    return new Editor(terminal, request).run();
  } finally {
    terminal.release();
  }
}

function watchStandardPorts(beforeWrite: (() => void) | undefined): void {
  for (const fd of [1, 2]) standardPorts[fd].device.beforeWrite = isatty(fd) ? beforeWrite : undefined;
}

class Editor implements Controls {
  readonly entry = new Entry();
  readonly recall: Recall;
  /** The suggestion that is on the screen. A key that was typed before it could be seen never takes one. */
  suggested = "";
  private readonly screen: Screen;
  private readonly history: Past;
  private readonly language: Language;
  private readonly keymaps: Keymaps;
  private readonly coloured = coloursWanted();
  private readonly pid = getpid();
  private readonly replayed: Key[] = [];
  private prompt: string;
  /** A line below the entry, until the next key. */
  private note = "";
  private vi: Vi | undefined = undefined;
  private menu: Menu | undefined = undefined;
  private search: Search | undefined = undefined;
  private ending: Outcome["kind"] | undefined = undefined;

  constructor(
    private readonly terminal: Terminal,
    private readonly request: Request,
  ) {
    this.screen = new Screen(terminal);
    this.history = request.history ?? { entries: () => [] };
    this.language = request.language ?? {};
    this.keymaps = request.keymaps ?? new Keymaps();
    this.prompt = request.prompt;
    this.recall = new Recall(this.entry, this.history);
    this.followViSetting();
  }

  run(): Outcome {
    const { terminal } = this;
    const { column, news } = this.request;
    this.open(column);
    try {
      watchStandardPorts(() => this.makeWay());
      // A long history is read now, while the user thinks, and not at the first key.
      this.history.entries();
      while (this.ending === undefined) {
        this.recover();
        if (this.replayed.length === 0 && !terminal.hasInput()) this.draw();
        if (this.replayed.length > 0 || terminal.waitForKey(news?.waiting)) this.handle(this.nextKey());
        else news?.tell();
      }
    } finally {
      watchStandardPorts(undefined);
      // Also when a signal's handler escapes: what it prints should start below the entry.
      this.close(this.ending === "interrupted" ? "^C" : "");
    }
    return this.ending === "entry" ? { kind: "entry", text: this.entry.text } : { kind: this.ending };
  }

  finish(ending: Outcome["kind"]): void {
    this.ending = ending;
  }

  enter(): void {
    const expansion = this.language.expandEntry?.(this.entry);
    if (expansion !== undefined) this.note = expansion.note;
    else if (this.language.isComplete?.(this.entry.text) ?? true) this.finish("entry");
    else this.breakLine();
  }

  breakLine(): void {
    this.entry.insert("\n");
    // Text that arrives all at once is a paste without brackets, and has its own indentation.
    if (!this.terminal.hasInput()) this.indent();
  }

  tab(direction: 1 | -1): void {
    const { entry } = this;
    const start = lineStart(entry.text, entry.cursor);
    if (this.menu !== undefined) this.menu = this.menu.tab(direction);
    else if (start > 0 && entry.text.slice(start, entry.cursor).trim() === "" && this.indent()) return;
    else {
      const wait = (fd: number) => waitUnlessTyping(this.terminal, fd, (note) => this.drawWith(note));
      const completions = this.language.complete?.(entry.text, entry.cursor, wait);
      this.menu = completions && complete(entry, completions);
      this.note = completions?.failure ?? "";
    }
  }

  startSearch(): void {
    this.search = new Search(this.entry, this.history);
  }

  insertLiteral(): void {
    this.entry.insert(readLiteral(this.terminal));
  }

  clearScreen(): void {
    this.screen.clear();
  }

  suspend(): void {
    if (!this.request.suspends) return;
    this.close("^Z");
    kill(0, SIGTSTP);
    // Lets the signal's handler run, if it has one.
    sleepFor(0);
    this.open();
  }

  nextKey(): Key {
    const escape = this.vi ? "key" : (this.search ?? this.menu) ? "key if alone" : "meta";
    const key =
      this.replayed.shift() ??
      readKey(this.terminal, escape, (name) => this.keymaps.bindings(this.mode).has(name));
    this.vi?.change?.keys.push(key);
    return key;
  }

  replay(keys: readonly Key[]): void {
    this.replayed.unshift(...keys);
  }

  typeMacro(bytes: Uint8Array): void {
    if (!this.terminal.typeMacro(bytes)) this.note = "a key's macro calls itself";
  }

  runNamed(name: string): void {
    this.keymaps.commands.get(name)?.(this);
  }

  lendTerminal(body: () => void): void {
    if (!this.terminal.isTaken) return body();
    watchStandardPorts(undefined);
    this.screen.erase();
    this.terminal.release();
    try {
      body();
      this.prompt = this.request.freshPrompt?.() ?? this.prompt;
    } finally {
      this.terminal.disturbance = undefined;
      this.open();
      watchStandardPorts(() => this.makeWay());
    }
  }

  private open(column = 0): void {
    this.terminal.take();
    if (column > 0) this.screen.openAt(column);
    else this.screen.open();
    this.draw();
    this.terminal.askForBracketedPastes();
  }

  /** The terminal is given back first, so that whoever sees the entry end may count on Ctrl-C being a signal. */
  private close(note: string): void {
    this.terminal.release();
    const layout = this.layOut(this.entry.text, undefined);
    layout.addText(note, []);
    this.screen.close(layout);
  }

  private recover(): void {
    const { disturbance } = this.terminal;
    this.terminal.disturbance = undefined;
    if (disturbance === "resized") this.screen.resized();
    else if (disturbance === "continued") this.open();
    else if (disturbance === "written") this.screen.open();
  }

  /** What a thread or a signal's handler prints takes the entry's place, and the entry is drawn again below it. */
  private makeWay(): void {
    if (this.terminal.disturbance !== undefined || getpid() !== this.pid) return;
    this.screen.erase();
    this.terminal.disturbance = "written";
  }

  private get mode(): Mode {
    return this.vi === undefined ? "emacs" : this.vi.mode === "normal" ? "vi-normal" : "vi-insert";
  }

  private followViSetting(): void {
    this.vi = this.request.isVi?.() ? (this.vi ?? new Vi(this)) : undefined;
  }

  private handle(key: Key): void {
    if (key.name === "unknown") return;
    // In vi, a change is undone together with all that it inserted.
    this.entry.startKey(this.vi?.change !== undefined);
    this.note = "";
    if (this.search !== undefined) {
      const state = this.search.handle(key);
      if (state !== "searching") this.search = undefined;
      if (state !== "passed") return;
    }
    if (this.menu?.handle(key)) return;
    this.dispatch(key);
    this.followViSetting();
    this.vi?.settleCursor();
    this.suggested = "";
  }

  private dispatch(key: Key): void {
    const { entry, keymaps, vi, mode } = this;
    const typed = [key];
    const names = () => typed.map(keyName).join(" ");
    while (keymaps.isPrefix(mode, names()) && typed.at(-1)!.name !== "hangup") typed.push(this.nextKey());
    const binding = keymaps.bindings(mode).get(names());
    if (!binding?.description.startsWith("complete")) this.menu = undefined;
    if (binding !== undefined) return binding.run(this);
    // A character that starts a longer binding, such as "j k", is still typed if the rest does not follow.
    if (key.name === "text" || /^(?:C-c|hangup)$/.test(typed.at(-1)!.name)) this.replay(typed.slice(1));
    if (key.name === "hangup") this.finish("end");
    else if (key.name === "paste") entry.insert(key.text!);
    else if (key.name === "escape") vi?.leaveInsertMode();
    else if (mode === "vi-normal" && (key.name === "text" || key.name === "backspace"))
      vi!.command(key.text ?? "h");
    else if (key.name === "text") this.type(key.text!);
  }

  leaveInsertMode(): void {
    this.vi?.leaveInsertMode();
  }

  private type(character: string): void {
    const { entry } = this;
    if (character === " ") this.language.expandWord?.(entry);
    if (this.vi?.mode === "replace" && entry.text[entry.cursor] !== "\n")
      entry.deleteTo(nextBoundary(entry.text, entry.cursor));
    entry.type(character);
  }

  /** Indents the cursor's line, unless the language has no opinion. */
  private indent(): boolean {
    const { text, cursor } = this.entry;
    const start = lineStart(text, cursor);
    const width = this.language.indentation?.(text, start);
    if (width === undefined) return false;
    this.entry.replace(start, start + /^[ \t]*/.exec(text.slice(start))![0].length, " ".repeat(width));
    return true;
  }

  private drawWith(note: string): void {
    this.note = note;
    this.draw();
  }

  private draw(): void {
    const { entry, search, menu, note, vi } = this;
    const found = search?.found;
    // Without a colour of its own, a suggestion would pass for something typed.
    this.suggested = this.coloured && !search && !menu && note === "" ? this.recall.suggestion() : "";
    const layout = found
      ? this.layOut(found.text, found.span.start, "", found.span)
      : this.layOut(entry.text, entry.cursor, this.suggested);
    search?.addTo(layout);
    if (note !== "") {
      layout.addLine();
      layout.addText(note, []);
    }
    menu?.addTo(layout, this.terminal.size().rows - layout.rows.length);
    this.screen.show(layout);
    this.terminal.shapeCursor(vi ? VI_SIGNS[vi.mode][1] : 0);
  }

  private layOut(text: string, cursor: number | undefined, hint = "", marked?: Span): Layout {
    const layout = new Layout(this.terminal.size().columns, this.screen.taken);
    const spans = (this.coloured && this.language.highlight?.(text, cursor)) || [];
    spans.push(marked ?? { start: text.length, end: text.length + hint.length, style: "hint" });
    const lastLine = this.prompt.lastIndexOf("\n") + 1;
    const sign = this.vi ? VI_SIGNS[this.vi.mode][0] : "";
    const [before, after] = this.request.promptMarks ?? ["", ""];
    layout.addPrompt(before + this.prompt.slice(0, lastLine) + sign + this.prompt.slice(lastLine) + after);
    layout.addText(text + hint, spans, cursor);
    return layout;
  }
}
