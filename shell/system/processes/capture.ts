/** Collecting what a command writes. */
import { lseek, memfdCreate, O_CLOEXEC, SEEK_SET } from "../../../posix/descriptors.ts";
import { getenv } from "../../../posix/environment.ts";
import { mkstemp, unlink } from "../../../posix/files.ts";
import { type FilePort, portOnDescriptor } from "../files/file-ports.ts";
import type { Port } from "../../runtime/ports/port.ts";
import { type MemoryDevice, openOutputBytes } from "../../runtime/ports/string-ports.ts";
import { type Command, type Redirection, redirected } from "./command.ts";
import { handOver, hold, release } from "./held-descriptors.ts";
import type { Job } from "./job.ts";
import { runJob, type StartOptions } from "./start.ts";

/** Runs the command, and gives what it wrote on each of `fds`. */
export function runCapturing(
  command: Command,
  fds: readonly number[],
  options?: StartOptions,
): { job: Job; outputs: Uint8Array[] } {
  const redirections = fds.map((fd) => ({ kind: "port", fd, port: openOutputBytes() }) as const);
  const job = runJob({ ...redirected(command, redirections), forValue: true }, options);
  for (const { fd, port } of redirections) job.captures.set(fd, () => capturedBy(port));
  return { job, outputs: redirections.map(({ port }) => capturedBy(port)) };
}

/** What has been written to a port from `openOutputBytes`. */
export function capturedBy(port: Port): Uint8Array {
  port.flush();
  return (port.device as MemoryDevice).contents;
}

/** Gives the name of a new temporary file that holds the command's output. If `run` raises, the file is removed. */
export function runIntoFile(command: Command, run: (command: Command) => void): string {
  const [fd, path] = mkstemp(`${getenv("TMPDIR") || "/tmp"}/limpet-XXXXXX`, O_CLOEXEC);
  const from = hold(() => fd);
  try {
    run(redirected(command, [{ kind: "descriptor", fd: 1, from }]));
    return path;
  } catch (error) {
    unlink(path);
    throw error;
  } finally {
    release(from);
  }
}

/** Runs the command, and gives ports on nameless files that hold what it wrote on each of `fds`. */
export function runCollecting(
  command: Command,
  fds: readonly number[],
  options: StartOptions,
): { job: Job; ports: FilePort[] } {
  const files: (Redirection & { kind: "descriptor" })[] = [];
  try {
    for (const fd of fds) files.push({ kind: "descriptor", fd, from: hold(() => memfdCreate("collected")) });
    const job = runJob({ ...redirected(command, files), forValue: true }, options);
    for (const { from } of files) lseek(from, 0, SEEK_SET);
    return { job, ports: files.map(({ from }) => portOnDescriptor(handOver(from), "r")) };
  } finally {
    for (const { from } of files) release(from);
  }
}
