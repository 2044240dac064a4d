/** Reading what a person types. */
import { promptLanguage } from "./editing/language.ts";
import { readEntry } from "./editor/editor.ts";
import type { Outcome } from "./editor/request.ts";
import { sharedHistory } from "./history.ts";
import { announceChanges } from "./jobs/control.ts";
import { promptKeymaps } from "./key-bindings.ts";
import { promptMarks } from "./terminal-reports.ts";
import { Shell } from "../sh/shell.ts";
import { flushOutput, standardPorts } from "../system/files/standard-ports.ts";

export function readTypedText(shell: Shell, prompt: string, freshPrompt: () => string): Outcome {
  flushOutput();
  const history = sharedHistory();
  const news = { waiting: () => shell.jobs.changed().length > 0, tell: () => announceChanges(shell) };
  const outcome = readEntry({
    prompt,
    freshPrompt,
    promptMarks: promptMarks(shell),
    keymaps: promptKeymaps(),
    isVi: () => shell.options.vi,
    history,
    language: promptLanguage(shell),
    news,
  });
  if (outcome.kind === "entry") history.add(outcome.text);
  for (const port of standardPorts) port.column = 0;
  return outcome;
}
