/** `<(...)` and `>(...)`. */
import { holdPipe } from "../../system/processes/held-descriptors.ts";
import type { Part } from "../grammar/tree.ts";
import { startInBackground } from "../processes/starting.ts";
import { Channel } from "../state/channels.ts";
import type { WordCompiler } from "../words/expansion.ts";
import { forValue } from "../words/substitutions.ts";
import { dropChannels, StageCommand } from "./stages.ts";

/** Starts the commands on one end of a pipe, and gives the name of the other, which lasts as long as the command. */
export function compileProcessSubstitution(
  words: WordCompiler,
  { body, direction }: Part & { kind: "process" },
): () => string {
  const { shell } = words;
  const { descriptors } = shell;
  const command = new StageCommand(words, body);
  return () => {
    const ends = holdPipe().map((fd) => new Channel(fd, true));
    const [ours, theirs] = direction === "<" ? ends : ends.reverse();
    const mark = descriptors.changes.length;
    const kept = [ours];
    ours.retain();
    try {
      descriptors.set(direction === "<" ? 1 : 0, theirs);
      const stage = command.asProgram(kept) ?? command.asFork(kept);
      const start = () => startInBackground(shell, stage, false);
      shell.jobs.addUnlisted(direction === "<" ? forValue(shell, start) : start(), shell.journal.epoch);
      descriptors.restore(mark);
      descriptors.set(ours.fd, ours, true);
      return `/dev/fd/${ours.fd}`;
    } finally {
      dropChannels(kept);
    }
  };
}
