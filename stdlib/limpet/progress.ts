/** The text of a progress bar or a spinner. */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import { real } from "../../shell/api/numbers.ts";
import { currentErrorPort, descriptorOf, flushOutput, outputPort } from "../../shell/api/ports.ts";
import { instanceOf, Library, orFalse, text, truth } from "../../shell/api/primitives.ts";
import { showStatus, widthOf } from "../../shell/api/prompt.ts";
import { type Printer, SchemeObject } from "../../shell/api/values.ts";
import { barText } from "./display/bars.ts";
import { sizeText } from "./display/sizes.ts";
import { formatDuration } from "./times/durations.ts";

export const library = new Library("computes");

const SPINNER = "|/-\\";

class Progress extends SchemeObject {
  done = 0;
  readonly stop: () => void;
  private readonly started = monotonicMilliseconds();

  /** Without a `total` it is a spinner. */
  constructor(
    private readonly label: string,
    private readonly total: number | undefined,
    private readonly countsBytes: boolean,
  ) {
    super();
    const isWanted = descriptorOf(outputPort(currentErrorPort.get(), 0), "write") === 2;
    this.stop = isWanted ? showStatus((columns) => this.line(columns)) : () => {};
  }

  print(out: Printer): void {
    out.text("#<progress>");
  }

  private line(columns: number): string {
    const { label, done, total } = this;
    const seconds = (monotonicMilliseconds() - this.started) / 1000;
    const amount = (count: number) => (this.countsBytes ? sizeText(count) : String(Math.floor(count)));
    const words = (...parts: (string | false)[]) => parts.filter(Boolean).join(" ");
    if (total === undefined) {
      const frame = SPINNER[Math.floor(10 * seconds) % SPINNER.length];
      return words(
        frame,
        label,
        done > 0 && amount(done),
        seconds >= 1 && `(${formatDuration(Math.floor(seconds))})`,
      );
    }
    const left = seconds >= 1 && done > 0 && done < total && Math.ceil((seconds * (total - done)) / done);
    const figures = words(
      `${amount(done)}/${amount(total)}`,
      left !== false && `(${formatDuration(left)} left)`,
    );
    return words(label, barText(done, total, columns - widthOf(words(label, figures)) - 1), figures);
  }
}

library.define(
  "%start-progress label total bytes?",
  [text, orFalse(real), truth],
  "Show a bar, or a spinner if TOTAL is #f.",
  (label, total, countsBytes) => {
    flushOutput();
    return new Progress(label, total, countsBytes);
  },
);

library.define(
  "%advance-progress progress amount",
  [instanceOf(Progress), real],
  "Count AMOUNT more as done.",
  (progress, amount) => {
    progress.done += amount;
  },
);

library.define("%stop-progress progress", [instanceOf(Progress)], "Erase the line.", (progress) =>
  progress.stop(),
);
