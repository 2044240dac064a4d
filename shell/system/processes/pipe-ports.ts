/** Jobs that the script talks to through ports while they run. */
import type { DescriptorDevice } from "../files/descriptor-device.ts";
import { type FilePort, portOnDescriptor } from "../files/file-ports.ts";
import { type Command, redirected, type Redirection } from "./command.ts";
import { handOver, holdPipe, release } from "./held-descriptors.ts";
import type { Job } from "./job.ts";
import { forEffect } from "./rehearsal.ts";
import { startJob, type StartOptions } from "./start.ts";

/** Starts `command` with a pipe on each of `fds`, 0 or 1, and gives the script's ends of them, in the same order. */
export function startWithPipes(
  command: Command,
  fds: readonly (0 | 1)[],
  options: StartOptions,
): { job: Job; ends: number[] } {
  const ends: number[] = [];
  const redirections: (Redirection & { kind: "descriptor" })[] = [];
  try {
    for (const fd of fds) {
      const pipe = holdPipe();
      ends.push(pipe[1 - fd]);
      redirections.push({ kind: "descriptor", fd, from: pipe[fd] });
    }
    const forValue = fds.includes(1);
    const piped = redirected(forValue ? command : forEffect(command, true), redirections);
    const job = startJob({ ...piped, forValue }, { ...options, background: true });
    return { job, ends: ends.map(handOver) };
  } finally {
    for (const fd of [...ends, ...redirections.map(({ from }) => from)]) release(fd);
  }
}

/** A port on the command's output. `atEnd` is called once, when the output has ended and so has the job. */
export function openOutputOf(
  command: Command,
  options: StartOptions,
  atEnd?: (job: Job) => void,
): { job: Job; port: FilePort } {
  const { job, ends } = startWithPipes(command, [1], options);
  const port = portOnDescriptor(ends[0], "r");
  if (atEnd !== undefined) tieTo(port.device, job, atEnd);
  return { job, port };
}

/** This is a separate function so that its closures do not capture the port, which could then never be collected. */
function tieTo(device: DescriptorDevice, job: Job, atEnd: (job: Job) => void): void {
  job.attend();
  device.afterClose = () => job.leave();
  device.atEnd = () => {
    device.atEnd = undefined;
    if (job.inherited) return;
    job.wait();
    atEnd(job);
  };
}
