/** Two answers that are not a line to edit: text that is not shown, and a choice from a list. */
import { clip, previousBoundary, visible } from "../../terminal/characters.ts";
import { coloursWanted, RESET, STYLES } from "../../terminal/colours.ts";
import { type Key, readKey } from "./keys.ts";
import { Layout } from "./layout.ts";
import type { Outcome, Request } from "./request.ts";
import { Screen } from "./screen.ts";
import { Terminal } from "./terminal.ts";

const MOST_ROWS = 10;

const STEPS: Record<string, number | undefined> = {
  ...{ up: -1, "C-p": -1, "S-tab": -1 },
  ...{ down: 1, "C-n": 1, tab: 1 },
};

function endingFor({ name }: Key, typed: string): Outcome | undefined {
  if (name === "C-c") return { kind: "interrupted" };
  return name === "hangup" || (name === "C-d" && typed === "") ? { kind: "end" } : undefined;
}

function edited(typed: string, { name, text }: Key): string {
  if (name === "backspace") return typed.slice(0, previousBoundary(typed, typed.length));
  return name === "C-u" ? "" : typed + (text ?? "");
}

/** It moves no cursor, and so works on a dumb terminal too. */
export function readHidden({ prompt, input = 0, output = 2 }: Request): Outcome {
  const terminal = new Terminal(input, output, false);
  // The echo is off before the prompt invites typing.
  terminal.take();
  try {
    terminal.write(prompt);
    for (let typed = ""; ;) {
      // A shell that stopped this process has put the echo back on.
      if (terminal.disturbance === "continued") terminal.take();
      terminal.disturbance = undefined;
      if (!terminal.waitForKey()) continue;
      const key = readKey(terminal, "key if alone");
      const outcome =
        key.name === "enter" ? ({ kind: "entry", text: typed } as const) : endingFor(key, typed);
      if (outcome !== undefined) return outcome;
      typed = edited(typed, key);
    }
  } finally {
    terminal.release();
    terminal.write("\n");
  }
}

/** The arrows move among `labels`, and typing narrows them. An entry's text is the index of the one chosen. */
export function readChoice(
  { prompt, input = 0, output = 2 }: Request,
  labels: string[],
  first: number,
): Outcome {
  const terminal = new Terminal(input, output, false);
  const screen = new Screen(terminal);
  let [typed, at, answer] = ["", first, ""];
  const matching = () =>
    [...labels.keys()].filter((i) => labels[i].toLowerCase().includes(typed.toLowerCase()));

  function layOut(text: string, offered: number[]): Layout {
    const { rows, columns } = terminal.size();
    const layout = new Layout(columns, 0);
    layout.addPrompt(prompt);
    layout.addText(text, [], text.length);
    const height = Math.max(1, Math.min(MOST_ROWS, rows - layout.rows.length - 1));
    const top = Math.max(0, Math.min(at - (height >> 1), offered.length - height));
    const lines = offered.slice(top, top + height).map((index, i) => {
      const line = clip(`${top + i === at ? ">" : " "} ${visible(labels[index])}`, columns - 1);
      return top + i === at && coloursWanted() ? STYLES.selected + line + RESET : line;
    });
    if (offered.length > height) lines.push(`  (${at + 1} of ${offered.length})`);
    for (const line of lines) {
      layout.addLine();
      layout.addPrompt(line);
    }
    return layout;
  }

  terminal.take();
  screen.open();
  try {
    for (;;) {
      if (terminal.disturbance === "resized") screen.resized();
      if (terminal.disturbance === "continued") {
        terminal.take();
        screen.open();
      }
      terminal.disturbance = undefined;
      const offered = matching();
      screen.show(layOut(typed, offered));
      if (!terminal.waitForKey()) continue;
      const key = readKey(terminal, "key if alone");
      const ending = endingFor(key, typed);
      if (ending !== undefined) return ending;
      if (key.name === "enter" && offered.length > 0) {
        answer = labels[offered[at]];
        return { kind: "entry", text: String(offered[at]) };
      }
      if (edited(typed, key) !== typed) [typed, at] = [edited(typed, key), 0];
      else if (offered.length > 0) at = (at + (STEPS[key.name] ?? 0) + offered.length) % offered.length;
    }
  } finally {
    terminal.release();
    screen.close(layOut(answer, []));
  }
}
