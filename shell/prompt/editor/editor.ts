/** The line editor: reads one entry, of one line or several, from a terminal. */
import type { Request } from "./request.ts";
import { isatty } from "../../../posix/descriptors.ts";
import { getpid } from "../../../posix/processes.ts";
import { kill, SIGTSTP } from "../../../posix/signals.ts";
import { commandFor, type Controls } from "./bindings.ts";
import { Entry } from "./entry.ts";
import type { Past } from "./history.ts";
import { type Key, readKey, readLiteral } from "./keys.ts";
import type { Language, Span } from "./language.ts";
import { Layout } from "./layout.ts";
import { complete, type Menu } from "./menu.ts";
import { lineStart } from "./motion.ts";
import { readPlainLines } from "./plain-lines.ts";
import { Recall } from "./recall.ts";
import type { Outcome } from "./request.ts";
import { Screen } from "./screen.ts";
import { Search } from "./search.ts";
import { Terminal } from "./terminal.ts";
import { sleepFor } from "../../system/blocking.ts";
import { standardPorts } from "../../system/files/standard-ports.ts";
import { coloursWanted, terminalIsDumb } from "../../terminal/colours.ts";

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
  private readonly coloured = coloursWanted();
  private readonly pid = getpid();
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
    this.recall = new Recall(this.entry, this.history);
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
        if (!terminal.hasInput()) this.draw();
        if (terminal.waitForKey(news?.waiting))
          this.handle(readKey(terminal, Boolean(this.search ?? this.menu)));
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
    if (this.language.isComplete?.(this.entry.text) ?? true) this.finish("entry");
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
    if (this.menu !== undefined) this.menu.step(direction);
    else if (start > 0 && entry.text.slice(start, entry.cursor).trim() === "" && this.indent()) return;
    else {
      const completions = this.language.complete?.(entry.text, entry.cursor);
      this.menu = completions && complete(entry, completions);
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

  private handle(key: Key): void {
    const { entry } = this;
    entry.startKey();
    if (this.search !== undefined) {
      const state = this.search.handle(key);
      if (state !== "searching") this.search = undefined;
      if (state !== "passed") return;
    }
    if (key.name !== "tab" && key.name !== "S-tab") this.menu = undefined;
    if (key.name === "C-x") {
      const second = readKey(this.terminal, false);
      commandFor(second.name === "C-c" ? "C-c" : `C-x,${second.text ?? second.name}`)?.(this);
    } else if (key.name === "text") entry.type(key.text!);
    else if (key.name === "paste") entry.insert(key.text!);
    else commandFor(key.name)?.(this);
    this.suggested = "";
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

  private draw(): void {
    const { entry, search, menu } = this;
    const found = search?.found;
    // Without a colour of its own, a suggestion would pass for something typed.
    this.suggested = this.coloured && !search && !menu ? this.recall.suggestion() : "";
    const layout = found
      ? this.layOut(found.text, found.span.start, "", found.span)
      : this.layOut(entry.text, entry.cursor, this.suggested);
    search?.addTo(layout);
    menu?.addTo(layout, this.terminal.size().rows - layout.rows.length);
    this.screen.show(layout);
  }

  private layOut(text: string, cursor: number | undefined, hint = "", marked?: Span): Layout {
    const layout = new Layout(this.terminal.size().columns, this.screen.taken);
    const spans = (this.coloured && this.language.highlight?.(text, cursor)) || [];
    spans.push(marked ?? { start: text.length, end: text.length + hint.length, style: "hint" });
    layout.addPrompt(this.request.prompt);
    layout.addText(text + hint, spans, cursor);
    return layout;
  }
}
