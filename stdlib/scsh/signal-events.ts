/** scsh's sigevents: a chain of the interrupts that have come, which a script can follow at its own pace. */
import type { PendingSignal } from "../../posix/signals.ts";
import { any, instanceOf, integer, Library, type Type } from "../../shell/api/primitives.ts";
import { blockUntil, listenFor } from "../../shell/api/system.ts";
import { type Printer, SchemeObject } from "../../shell/api/values.ts";
import { interrupt, interruptBit, interrupts } from "./internal/interrupts.ts";

export const library = new Library();

class SignalEvent extends SchemeObject {
  next: SignalEvent | undefined = undefined;

  /** The first event, which only marks the start, has no type. */
  constructor(readonly type: number | false) {
    super();
  }

  print(out: Printer): void {
    out.text(`#<sigevent ${this.type || "#f"}>`);
  }
}

const event = instanceOf(SignalEvent, "sigevent");
const oneInterrupt: Type<number> = (value, position) => interruptBit(interrupt(value, position));

let latest: SignalEvent | undefined;

function record({ signal }: PendingSignal): void {
  latest = latest!.next = new SignalEvent(signal);
}

function following(start: SignalEvent, set: number, waits: boolean): SignalEvent | false {
  let last = start;
  const found = () => {
    while (last.next !== undefined && (set & interruptBit(last.next.type as number)) === 0) last = last.next;
    return last.next !== undefined;
  };
  blockUntil(found, waits ? Infinity : 0);
  return last.next ?? false;
}

library.define(
  "most-recent-sigevent",
  [],
  "Return the latest sigevent.  Recording begins with the first call.",
  () => {
    if (latest === undefined) for (const signal of interrupts()) listenFor(signal, record);
    return (latest ??= new SignalEvent(false));
  },
);

library.define("sigevent? x", [any], "Return #t if X is a sigevent.", (x) => x instanceof SignalEvent);
library.define(
  "sigevent-type event",
  [event],
  "Return the interrupt that EVENT stands for.",
  ({ type }) => type,
);

library.define(
  "next-sigevent event interrupt",
  [event, oneInterrupt],
  "Wait for the first sigevent of INTERRUPT after EVENT, and return it.",
  (start, set) => following(start, set, true),
);
library.define(
  "next-sigevent-set event set",
  [event, integer],
  "Wait for the first sigevent after EVENT of an interrupt in SET, and return it.",
  (start, set) => following(start, set, true),
);
library.define(
  "next-sigevent/no-wait event interrupt",
  [event, oneInterrupt],
  "As next-sigevent, but return #f rather than wait.",
  (start, set) => following(start, set, false),
);
library.define(
  "next-sigevent-set/no-wait event set",
  [event, integer],
  "As next-sigevent-set, but return #f rather than wait.",
  (start, set) => following(start, set, false),
);
