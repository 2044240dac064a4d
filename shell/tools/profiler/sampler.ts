/**
 * A sampling profiler. The kernel sends SIGPROF as processor time passes. Like any signal, that moves the stack to
 * the heap at the next procedure call or turn of a loop, and the sample is read from the frames there.
 */
import { constant } from "../../../posix/constants.ts";
import { setitimer } from "../../../posix/timers.ts";
import { collectInterrupts, raiseIfDue } from "../../runtime/control/interrupts.ts";
import { unpacked } from "../../runtime/control/packed-frames.ts";
import { heapChains } from "../../runtime/control/registers.ts";
import { runtimeHooks } from "../../runtime/hooks.ts";
import type { Signature } from "../../runtime/values/procedures.ts";
import { beforeLeaving } from "../../system/exit.ts";
import { listenFor, setSignalAction, type SignalAction, stopListening } from "../../system/signals.ts";

export interface Sample {
  /** How many periods it stands for. A long primitive holds up a sample, which then counts for several. */
  readonly weight: number;
  /** The procedures that were running, innermost first. Direct recursion is listed once. */
  readonly stack: readonly Signature[];
}

const SIGPROF = constant("SIGPROF");
const MILLION = 1_000_000;

function processorMicroseconds(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

function setTimer(microseconds: number): void {
  const period = [Math.floor(microseconds / MILLION), microseconds % MILLION] as const;
  setitimer(constant("ITIMER_PROF"), [...period, ...period]);
}

/** The timer would outlive an exec, and its signal would end the new program. */
function stopTimer(): void {
  setTimer(0);
}

function stackOnHeap(): Signature[] {
  const stack: Signature[] = [];
  for (let frame of heapChains()) {
    for (; frame !== undefined; frame = frame.next) {
      frame = unpacked(frame);
      const signature = frame.site.procedure?.();
      const isKnown = signature !== undefined && (signature.name ?? signature.position) !== undefined;
      if (isKnown && signature !== stack.at(-1)) stack.push(signature);
    }
  }
  return stack;
}

/** Samples from when it is made until `stop`. Only one may run at a time. */
export class Sampler {
  readonly samples: Sample[] = [];
  private readonly started = processorMicroseconds();
  /** The samples so far account for the time up to this. */
  private accounted = this.started;
  private readonly scriptsAction: SignalAction;

  constructor(private readonly period: number) {
    this.scriptsAction = setSignalAction(SIGPROF, { handler: "ignore", flags: 0 });
    listenFor(SIGPROF, this.request);
    beforeLeaving.add(stopTimer);
    setTimer(period);
  }

  /** Gives the processor time that has passed, in seconds. */
  stop(): number {
    stopTimer();
    beforeLeaving.delete(stopTimer);
    // A signal that has come already must be heard while it is still ignored.
    collectInterrupts();
    raiseIfDue();
    stopListening(SIGPROF, this.request);
    setSignalAction(SIGPROF, this.scriptsAction);
    runtimeHooks.takeSample = undefined;
    return (processorMicroseconds() - this.started) / MILLION;
  }

  private readonly request = (): void => {
    runtimeHooks.takeSample = () => this.take();
  };

  private take(): void {
    runtimeHooks.takeSample = undefined;
    const weight = Math.round((processorMicroseconds() - this.accounted) / this.period);
    if (weight < 1) return;
    this.accounted += weight * this.period;
    this.samples.push({ weight, stack: stackOnHeap() });
  }
}
