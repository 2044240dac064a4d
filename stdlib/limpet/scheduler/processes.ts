/** The scheduler's child processes, and the pipes on which it reads their output. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { interrupts } from "../../../shell/api/control.ts";
import { real } from "../../../shell/api/numbers.ts";
import { index, instanceOf, integerIn, Library, listOf, truth } from "../../../shell/api/primitives.ts";
import {
  blockUntil,
  codeOf,
  type Command,
  type Job,
  redirected,
  release,
  startJob,
} from "../../../shell/api/system.ts";
import { Flonum, type Printer, SchemeObject, stringList } from "../../../shell/api/values.ts";
import { command } from "../process/command-values.ts";
import { Tail, Tap } from "./taps.ts";

export const library = new Library();

class Process extends SchemeObject {
  readonly job: Job;
  /** For standard output and standard error, or none if it has the scheduler's own. */
  readonly taps: Tap[] = [];
  readonly output = new Tail();
  readonly errors = new Tail();
  readonly began = monotonicMilliseconds();
  ended: number | undefined = undefined;
  /** Whether the scheduler has been told of its end. */
  reported = false;

  constructor(what: Command, tapped: boolean) {
    super();
    try {
      if (tapped) this.taps.push(new Tap([this.output]));
      if (tapped) this.taps.push(new Tap([this.output, this.errors]));
      const pipes = this.taps.map(
        (tap, i) => ({ kind: "descriptor", fd: i + 1, from: tap.childEnd }) as const,
      );
      this.job = startJob(redirected(what, pipes), { lenient: true, background: true });
    } catch (error) {
      for (const tap of this.taps) tap.close();
      throw error;
    } finally {
      for (const tap of this.taps) release(tap.childEnd);
    }
    const noteEnd = () => void (this.ended = monotonicMilliseconds());
    if (this.job.ended) noteEnd();
    else this.job.onEnd.push(noteEnd);
  }

  get hasNews(): boolean {
    return (this.job.ended && !this.reported) || this.taps.some((tap) => tap.hasNews);
  }

  print(out: Printer): void {
    out.text("#<scheduled-process>");
  }
}

const scheduled = instanceOf(Process);
const stream = integerIn(1, 2);

library.define(
  "%start-process command tapped?",
  [command, truth],
  "Start COMMAND in the background. If TAPPED?, its output goes to pipes that the scheduler reads.",
  (what, tapped) => new Process(what, tapped),
);

library.define(
  "%await-news processes seconds",
  [listOf(scheduled), real],
  "Wait until one of PROCESSES ends or writes, a signal handler has run, or SECONDS have passed.",
  (processes, seconds) => {
    const asyncs = interrupts.current;
    const handled = asyncs.taken;
    const hasNews = () => asyncs.taken > handled || processes.some((one) => one.hasNews);
    blockUntil(hasNews, Math.max(0, Math.ceil(1000 * seconds)));
  },
);

library.define(
  "%take-exit-code process",
  [scheduled],
  "Return the exit code of PROCESS on the first call after its end, and otherwise #f.",
  (one) => {
    if (one.reported || !one.job.ended) return false;
    one.reported = true;
    // What it left running may keep the pipes open, so their end is not waited for.
    for (const tap of one.taps) tap.catchUp();
    return codeOf(one.job);
  },
);

library.define(
  "%process-over? process",
  [scheduled],
  "Return #t if the end of PROCESS has been taken, and so has all that will come on its pipes.",
  ({ reported, taps }) => reported && taps.every((tap) => tap.exhausted),
);

library.define(
  "%process-seconds process",
  [scheduled],
  "Return how long PROCESS has run.",
  ({ began, ended }) => {
    return new Flonum(((ended ?? monotonicMilliseconds()) - began) / 1000);
  },
);

library.define(
  "%take-lines process fd",
  [scheduled, stream],
  "Return the new lines that PROCESS has written on FD.",
  ({ taps }, fd) => stringList(taps[fd - 1].takeLines()),
);

library.define(
  "%take-bytes process fd",
  [scheduled, stream],
  "Return the new bytes that PROCESS has written on FD, or #f if there are none.",
  ({ taps }, fd) => taps[fd - 1]?.takeBytes() ?? false,
);

library.define(
  "%output-end process errors-only? length",
  [scheduled, truth, index],
  "Return at most the last LENGTH characters that PROCESS wrote, with secrets masked.",
  (one, errorsOnly, length) => (errorsOnly ? one.errors : one.output).text(length),
);

library.define(
  "%close-pipes process",
  [scheduled],
  "Read what PROCESS has written, and no more.",
  ({ taps }) => {
    for (const tap of taps) {
      tap.catchUp();
      tap.close();
    }
  },
);
