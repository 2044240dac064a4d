/** Forks the process, and resets the state that the child must not inherit. */
import { close, dup2, F_SETFD, fcntl, isOpen } from "../../../posix/descriptors.ts";
import { CLOSE, type DescriptorAction, fork } from "../../../posix/processes.ts";
import { dropAsyncs } from "../../runtime/control/interrupts.ts";
import { watchers } from "../blocking.ts";
import { forgetParentsDeadlines } from "../deadlines.ts";
import { refuseIfEmbedded } from "../embedded.ts";
import { forgetParentsEnding } from "../ending.ts";
import { devicesOn, evictPorts, filePorts } from "../files/descriptor-table.ts";
import { flushAllPorts } from "../files/standard-ports.ts";
import { expectChildren, forgetParentsChildren } from "./children.ts";
import { handOver, releaseAll } from "./held-descriptors.ts";
import { forgetParentsSignals } from "../signals.ts";

/** Called in each new child. */
export const afterFork = new Set<() => void>();

/** Flushes, and forks. Gives 0 in the child. */
export function forkProcess(): number {
  flushAllPorts();
  const pid = forkFlushed();
  if (pid === 0) releaseAll();
  return pid;
}

/**
 * Forks without flushing. The child keeps the held descriptors, and must call `releaseAll` once it has those it
 * needs.
 */
export function forkFlushed(): number {
  refuseIfEmbedded("fork");
  expectChildren();
  const pid = fork();
  if (pid !== 0) return pid;
  dropAsyncs();
  watchers.clear();
  forgetParentsSignals();
  forgetParentsEnding();
  forgetParentsDeadlines();
  forgetParentsChildren();
  for (const hook of afterFork) hook();
  return 0;
}

/**
 * Applies descriptor actions to this process, as `spawn` does to a child. Ports on descriptors 0 to 2 switch to
 * the new files, because keeping a copy of an old pipe would keep its reader waiting. Other ports move to new
 * numbers.
 */
export function installDescriptors(actions: readonly DescriptorAction[]): void {
  for (const [from, to] of actions) {
    handOver(to);
    if (from === to) {
      fcntl(to, F_SETFD, 0);
      continue;
    }
    if (to > 2) evictPorts(to);
    for (const port of filePorts(to)) port.input.discard();
    for (const device of devicesOn(to)) device.forget();
    if (from !== CLOSE) dup2(from, to);
    else if (isOpen(to)) close(to);
  }
}
