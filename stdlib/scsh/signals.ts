/** scsh's names for signals, its sets of interrupts, and sending. */
import { constant } from "../../posix/constants.ts";
import { getpid } from "../../posix/processes.ts";
import { setitimer } from "../../posix/timers.ts";
import { suspend } from "../../shell/api/control.ts";
import { int, integer, Library, outOfRange, rest } from "../../shell/api/primitives.ts";
import { Child, holdSignals } from "../../shell/api/system.ts";
import { UNSPECIFIED } from "../../shell/api/values.ts";
import { sendSignal, signalProcess } from "../guile/internal/sending-signals.ts";
import { duration } from "../limpet/process/command-values.ts";
import { interrupt, INTERRUPT_NAMES, interruptBit, interrupts, signalNamed } from "./internal/interrupts.ts";
import { processOrPid } from "./internal/process-objects.ts";

export const library = new Library();

for (const name of [
  ...INTERRUPT_NAMES,
  ..."abrt bus cld fpe ill kill pipe segv stop trap ttin ttou".split(" "),
]) {
  library.lazyConstant(`signal/${name}`, () => signalNamed(name));
}
for (const name of INTERRUPT_NAMES) library.lazyConstant(`interrupt/${name}`, () => signalNamed(name));
library.alias("interrupt/alarm", "interrupt/alrm");
library.alias("interrupt/keyboard", "interrupt/int");

library.defineControl(
  "signal-process proc signal",
  [processOrPid, int],
  "Send SIGNAL to PROC, a process object or a pid.",
  (_depth, target, signal) => {
    // Once a child has been reaped, its pid may be another process's.
    if (target instanceof Child && target.ended) return UNSPECIFIED;
    const pid = target instanceof Child ? target.pid : target;
    return sendSignal("signal-process", pid === getpid(), () => signalProcess(pid, signal));
  },
);

library.defineControl(
  "signal-process-group group signal",
  [processOrPid, int],
  "Send SIGNAL to GROUP, a group's id or the process object of its leader.",
  (_depth, group, signal) => {
    const id = group instanceof Child ? group.pid : group;
    // kill(-1) would mean every process.
    if (id === 1) throw outOfRange(id, 1, "signal-process-group");
    return sendSignal("signal-process-group", true, () => signalProcess(-id, signal));
  },
);

library.define("itimer seconds", [duration], "Have SIGALRM sent after SECONDS.", (ms) => {
  setitimer(constant("ITIMER_REAL"), [0, 0, Math.floor(ms / 1000), Math.floor((ms % 1000) * 1000)]);
});

library.define(
  "signal->interrupt signal",
  [interrupt],
  "Return the interrupt that SIGNAL causes.",
  (signal) => signal,
);

function setOf(members: readonly number[]): number {
  return members.reduce((set, member) => set | interruptBit(member), 0);
}

library.define(
  "interrupt-set interrupts",
  [rest(interrupt)],
  "Return the set of INTERRUPTS, an integer.",
  setOf,
);

let enabled: number | undefined;

library.define(
  "enabled-interrupts",
  [],
  "Return the set of interrupts that are enabled.",
  () => enabled ?? setOf(interrupts()),
);

library.defineControl(
  "set-enabled-interrupts set",
  [integer],
  "Enable the interrupts in SET, and have the others wait.  Return the set that was enabled.",
  (_depth, set) => {
    const old = enabled ?? setOf(interrupts());
    enabled = set;
    holdSignals(new Set(interrupts().filter((member) => (set & interruptBit(member)) === 0)));
    return suspend(() => old);
  },
);
