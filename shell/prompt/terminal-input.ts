/** Reading what a person types. */
import { type Outcome, readEntry } from "./editor/editor.ts";
import { flushOutput, standardPorts } from "../runtime/ports/current.ts";
import { sharedHistory } from "./builtins/history.ts";
import { promptLanguage } from "./editing/language.ts";
import { announceChanges, changedJobs } from "./jobs/table.ts";

export function readTypedText(prompt: string): Outcome {
  flushOutput();
  const history = sharedHistory();
  const news = { waiting: () => changedJobs().length > 0, tell: announceChanges };
  const outcome = readEntry({ prompt, history, language: promptLanguage, news });
  if (outcome.kind === "entry") history.add(outcome.text);
  for (const port of standardPorts) port.column = 0;
  return outcome;
}
