/** Dividing the process, and what the new one must forget. */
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

/** The child is left holding the shell's descriptors, to pick from before it calls `releaseAll`. */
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
 * Does to this process what `spawn` does to a child. Ports on the standard descriptors come to mean the new files,
 * since a copy of the old ones would keep a reader waiting; other ports move out of the way.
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
