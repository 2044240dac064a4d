/** Wait queues, called lines, for threads that wait for a mutex, a condition variable or the end of a thread. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { serveWatchers } from "../blocking.ts";
import { returnAll } from "../../runtime/control/calls.ts";
import { suspend } from "../../runtime/control/registers.ts";
import type { Result, Value } from "../../runtime/values/values.ts";
import { Queue } from "./queue.ts";
import { wake } from "./readiness.ts";
import { currentThread, giveWay, throwFailure } from "./scheduler.ts";
import type { Thread } from "./thread.ts";

export type Waking = "called" | "late" | "interrupted";

interface Ticket {
  readonly thread: Thread;
  called: boolean;
}

export class Line {
  private readonly tickets = new Queue<Ticket>();
  /** Whether the last thread that was woken found that another had got in first, for example by taking the mutex. */
  private jumped = false;

  /** Wakes the first thread in the line. Returns false if no thread was waiting. */
  callOne(): boolean {
    for (let ticket; (ticket = this.tickets.shift()) !== undefined;) {
      if (!ticket.thread.alive) continue;
      ticket.called = true;
      wake(ticket.thread);
      return true;
    }
    return false;
  }

  callAll(): void {
    while (this.callOne());
  }

  /**
   * Waits until `attempt` gives a value, and returns that value. If the time `end` comes first, calls `late`
   * instead. Asyncs run meanwhile. The caller must return the result to its own caller.
   */
  waitUntil(attempt: () => Value | undefined, end: number, late: () => Result): Result {
    const value = this.jumped ? undefined : attempt();
    if (value !== undefined) return returnAll(value);
    const again = (why?: Waking): Result => {
      if (why === "interrupted") return suspend(again);
      // Other threads may have run since the last attempt.
      const value = attempt();
      if (value !== undefined) return returnAll(value);
      if (why === "called") this.jumped = true;
      return monotonicMilliseconds() >= end ? late() : this.stand(end, again);
    };
    if (!this.jumped) return suspend(again);
    // Let the waiting threads go first. Otherwise a thread that locks again as soon as it unlocks would starve
    // them.
    this.jumped = false;
    return suspend(() => giveWay(undefined, again));
  }

  /**
   * Joins the line, and waits until this thread is woken, an async is due, or the time is `end`. Call it from a
   * `Step`.
   */
  stand(end: number, next: (why: Waking) => Result): Result {
    const ticket = { thread: currentThread(), called: false };
    const leave = () => {
      this.tickets.delete(ticket);
      // This thread was woken but is leaving, perhaps for an async that never returns. So wake the next one in its
      // place.
      if (ticket.called) this.callOne();
    };
    const look = (): Result => {
      try {
        throwFailure();
        serveWatchers();
      } catch (thrown) {
        leave();
        throw thrown;
      }
      const interrupted = ticket.thread.asyncs.due;
      if (ticket.called && !interrupted) return next("called");
      if (!interrupted && monotonicMilliseconds() < end) return giveWay({ end }, look);
      leave();
      return next(interrupted ? "interrupted" : "late");
    };
    this.tickets.push(ticket);
    return giveWay({ end }, look);
  }
}
