/** Reading what a person types. */
import { sharedHistory } from "./builtins/history.ts";
import { promptLanguage } from "./editing/language.ts";
import { readEntry } from "./editor/editor.ts";
import type { Outcome } from "./editor/request.ts";
import { announceChanges, changedJobs } from "./jobs/table.ts";
import { flushOutput, standardPorts } from "../system/files/standard-ports.ts";

export function readTypedText(prompt: string): Outcome {
  flushOutput();
  const history = sharedHistory();
  const news = { waiting: () => changedJobs().length > 0, tell: announceChanges };
  const outcome = readEntry({ prompt, history, language: promptLanguage, news });
  if (outcome.kind === "entry") history.add(outcome.text);
  for (const port of standardPorts) port.column = 0;
  return outcome;
}
