/** What the prompt shares with the library. */
import type { Procedure } from "./values.ts";

export const promptState: {
  /** Gives the prompt's text, in place of the default. */
  procedure: Procedure | undefined;
  /** The exit status of the last command or form: `$?`. */
  status: number;
  /** Whether the prompt reads with the line editor. */
  editing: boolean;
  /** What stands for a file's name in the places of the entry that was last typed. */
  entryName?: string;
} = { procedure: undefined, status: 0, editing: false };
