/** A fork after which both processes go on with the script, joined by pipes. */
import type { DescriptorAction } from "../../../posix/processes.ts";
import { currentErrorPort, currentInputPort, currentOutputPort } from "../../runtime/ports/current.ts";
import { descriptorOf, portOnDescriptor } from "../files/file-ports.ts";
import { flushAllPorts, standardPorts } from "../files/standard-ports.ts";
import { Child } from "./children.ts";
import type { Connection } from "./command.ts";
import { forkFlushed, installDescriptors } from "./fork.ts";
import { holdPipe, release, releaseAll } from "./held-descriptors.ts";
import { scopesFor } from "./job-scopes.ts";
import { Job } from "./job.ts";

/** Each connection runs from the child to the parent. Gives the child's job, or `undefined` in the child. */
export function forkConnected(connections: readonly Connection[]): Job | undefined {
  flushAllPorts();
  const pipes: [readEnd: number, writeEnd: number][] = [];
  try {
    while (pipes.length < connections.length) pipes.push(holdPipe());
    const pid = forkFlushed();
    if (pid !== 0) {
      const job = jobFor(new Child(pid, true));
      connect(connections.map(({ to }, i) => [pipes[i][0], to]));
      return job;
    }
    connect(connections.flatMap(({ from }, i) => from.map((fd) => [pipes[i][1], fd] as const)));
    releaseAll();
    return undefined;
  } finally {
    for (const fd of pipes.flat()) release(fd);
  }
}

function jobFor(child: Child): Job {
  const argv = ["fork"];
  const job = new Job({ form: { kind: "program", argv } });
  job.add({ argv, ok: undefined, child });
  for (const scope of scopesFor(true)) scope.add(job);
  return job;
}

/** Installs the descriptors and updates the current ports to match, since later children get the current ports. */
function connect(actions: readonly DescriptorAction[]): void {
  installDescriptors(actions);
  for (const [, fd] of actions.filter(([, to]) => to <= 2)) {
    if (descriptorOf(standardPorts[fd]) !== fd)
      standardPorts[fd] = portOnDescriptor(fd, ["r", "w", "w0"][fd]);
    [currentInputPort, currentOutputPort, currentErrorPort][fd].set(standardPorts[fd]);
  }
}
