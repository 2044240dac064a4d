/** Handling and sending signals. */
import { getpid } from "../../posix/processes.ts";
import { NSIG, raise } from "../../posix/signals.ts";
import {
  instanceOf,
  int,
  integerIn,
  Library,
  optional,
  outOfRange,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  restoreSignalActions,
  setSignalAction,
  type SignalAction,
  signalAction,
  sleepFor,
  Thread,
} from "../../shell/api/system.ts";
import { isProcedure, Pair } from "../../shell/api/values.ts";
import { sendSignal, signalProcess } from "./internal/sending-signals.ts";
import { defineConstants } from "./internal/system-data.ts";

export const library = new Library();

defineConstants(
  library,
  `SIGHUP SIGINT SIGQUIT SIGILL SIGTRAP SIGABRT SIGIOT SIGBUS SIGFPE SIGKILL SIGUSR1 SIGSEGV SIGUSR2 SIGPIPE SIGALRM
   SIGTERM SIGSTKFLT SIGCHLD SIGCLD SIGCONT SIGSTOP SIGTSTP SIGTTIN SIGTTOU SIGURG SIGXCPU SIGXFSZ SIGVTALRM SIGPROF
   SIGWINCH SIGIO SIGPOLL SIGPWR SIGSYS SIGRTMIN SIGRTMAX NSIG SA_NOCLDSTOP SA_RESTART`,
);

const DISPOSITIONS = ["default", "ignore"] as const;
library.constant("SIG_DFL", DISPOSITIONS.indexOf("default"));
library.constant("SIG_IGN", DISPOSITIONS.indexOf("ignore"));

const handlerType: Type<SignalAction["handler"] | "inherited"> = (value, position) => {
  if (isProcedure(value)) return value;
  if (value === false) return "inherited";
  if (value === 0 || value === 1) return DISPOSITIONS[value];
  throw typeof value === "number" ? outOfRange(value, position) : wrongType(value, position);
};

library.define(
  "sigaction signal handler flags thread",
  [integerIn(0, NSIG - 1), optional(handlerType), optional(int, 0), optional(instanceOf(Thread, "thread"))],
  "Make HANDLER the action for SIGNAL: a procedure of the signal, SIG_DFL, SIG_IGN, or #f for the one that the process began with.  Return a pair of the old handler and its flags.  A procedure runs in THREAD, by default the main one.  With no HANDLER, change nothing.",
  (signal, handler, flags, thread) => {
    const asyncs = () => (thread?.alive ? thread.asyncs : undefined);
    const old =
      handler === undefined
        ? signalAction(signal)
        : setSignalAction(signal, handler === "inherited" ? handler : { handler, flags, asyncs });
    return new Pair(isProcedure(old.handler) ? old.handler : DISPOSITIONS.indexOf(old.handler), old.flags);
  },
);

library.define("restore-signals", [], "Give every signal the action that the process began with.", () =>
  restoreSignalActions(),
);

library.defineControl(
  "kill pid signal",
  [int, int],
  "Send SIGNAL to the process PID, or to the group -PID.  A PID of 0 is this process's group.",
  (_depth, pid, signal) => sendSignal("kill", pid <= 0 || pid === getpid(), () => signalProcess(pid, signal)),
);

library.defineControl("raise signal", [int], "Send SIGNAL to this process.", (_depth, signal) =>
  sendSignal("raise", true, () => raise(signal)),
);

library.define("pause", [], "Wait until a signal's handler has run.", () => void sleepFor(Infinity, true));
