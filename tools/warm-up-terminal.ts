/** A pseudo-terminal with keys already typed at it, on which the build runs the prompt to fill its code caches. */
import { close, dup, dup2, O_NOCTTY, O_RDWR, open, writeFully } from "../posix/descriptors.ts";
import { unlessFailing } from "../posix/errno.ts";
import { openPseudoTerminal } from "../posix/terminals.ts";

/** A command, a completion that is then made a comment, and the way out. */
const KEYS = "echo hi\rcat tools/warm-up\t\t\x01#\r\rexit 0\r";

/** Puts the terminal on descriptors 0 to 2, and gives what puts the old files back. Gives `undefined` if there is none. */
export function useScriptedTerminal(): (() => void) | undefined {
  const ends = unlessFailing(() => {
    const [master, name] = openPseudoTerminal();
    return {
      master,
      terminal: open(name, O_RDWR | O_NOCTTY),
      saved: [0, 1, 2].map((fd) => dup(fd, 10, true)),
    };
  });
  if (ends === undefined) return undefined;
  writeFully(ends.master, Buffer.from(KEYS));
  for (const fd of [0, 1, 2]) dup2(ends.terminal, fd);
  Object.assign(process.env, { TERM: "xterm", LIMPET_HISTORY: "" });
  return () => {
    ends.saved.forEach((saved, fd) => dup2(saved, fd));
    close(ends.master);
  };
}
