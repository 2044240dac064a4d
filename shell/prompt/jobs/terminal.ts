/** The controlling terminal, which an interactive shell holds between jobs and lends to the one in the foreground. */
import { dup } from "../../../posix/descriptors.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import { getpgid, getpid, setpgid } from "../../../posix/processes.ts";
import { kill, SIGTSTP, SIGTTIN, SIGTTOU } from "../../../posix/signals.ts";
import { tcgetattr, tcgetpgrp, TCSADRAIN, tcsetattr, type TerminalModes } from "../../../posix/terminals.ts";
import { isFork } from "../../system/ending.ts";
import { atExit } from "../../system/exit.ts";
import { hold } from "../../system/processes/held-descriptors.ts";
import { giveTerminal } from "../../system/processes/terminal.ts";
import { setSignalAction } from "../../system/signals.ts";

/** In an orphaned group the kernel discards SIGTTIN, and the terminal never comes. */
const MOST_TRIES = 50;

let held: Terminal | undefined;

export class Terminal {
  constructor(
    readonly fd: number,
    /** The group that had the terminal when the shell started. */
    private readonly firstGroup: number,
  ) {}

  /** `undefined` once it has hung up. */
  modes(): TerminalModes | undefined {
    return unlessFailing(() => tcgetattr(this.fd));
  }

  giveTo(group: number, modes?: TerminalModes): void {
    unlessFailing(() => giveTerminal(this.fd, group));
    if (modes !== undefined) unlessFailing(() => tcsetattr(this.fd, TCSADRAIN, modes));
  }

  takeBack(modes?: TerminalModes): void {
    this.giveTo(getpgid(), modes);
  }

  /** For a parent without job control, which would otherwise be left in the background. */
  giveUp(): void {
    this.giveTo(this.firstGroup);
    unlessFailing(() => setpgid(0, this.firstGroup));
    setStopSignals("default");
  }

  claim(): void {
    setStopSignals("ignore");
    if (getpgid() !== getpid()) setpgid(0, 0);
    this.takeBack();
  }
}

/** `undefined` where there is no job control. */
export function controllingTerminal(): Terminal | undefined {
  return isFork() ? undefined : held;
}

/** Waits to be in the foreground, and takes the terminal of standard input. Gives false if it cannot be had. */
export function startJobControl(): boolean {
  setSignalAction(SIGTTIN, { handler: "default", flags: 0 });
  for (let tries = 0, owner; (owner = unlessFailing(() => tcgetpgrp(0))) !== getpgid(); tries++) {
    if (owner === undefined || tries === MOST_TRIES) return false;
    kill(0, SIGTTIN);
  }
  const terminal = new Terminal(
    hold(() => dup(0, 10, true)),
    getpgid(),
  );
  terminal.claim();
  atExit(() => terminal.giveUp());
  held = terminal;
  return true;
}

function setStopSignals(handler: "default" | "ignore"): void {
  for (const signal of [SIGTSTP, SIGTTIN, SIGTTOU]) setSignalAction(signal, { handler, flags: 0 });
}
