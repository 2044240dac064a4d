/** Redirections of the shell's own descriptors, for its builtins. */
import { close, dup, isOpen } from "../../../posix/descriptors.ts";
import { CLOSE } from "../../../posix/processes.ts";
import { evictPorts } from "../../system/files/descriptor-table.ts";
import { redirect } from "../../system/files/moving.ts";
import { flushAllPorts } from "../../system/files/standard-ports.ts";
import type { Redirection } from "../../system/processes/command.ts";
import { hold, release } from "../../system/processes/held-descriptors.ts";
import { Plan } from "../../system/processes/plan.ts";

/** Makes the redirections for good. `before` is told of each descriptor that is about to change. */
export function redirectShell(redirections: readonly Redirection[], before?: (fd: number) => void): void {
  if (redirections.length === 0) return;
  flushAllPorts();
  const plan = new Plan({ kind: "scope", form: { kind: "program", argv: [] }, redirections }, true);
  try {
    for (const [from, to] of plan.stages[0].actions) {
      if (from === to || !redirections.some((one) => "fd" in one && one.fd === to)) continue;
      if (to > 2) evictPorts(to);
      before?.(to);
      place(from, to);
    }
  } finally {
    plan.closeChildEnds();
  }
}

export function withRedirections<T>(redirections: readonly Redirection[], body: () => T): T {
  const saved = new Map<number, number>();
  try {
    redirectShell(redirections, (fd) => saved.set(fd, isOpen(fd) ? hold(() => dup(fd, 10, true)) : CLOSE));
    return body();
  } finally {
    for (const [fd, copy] of saved) {
      place(copy, fd);
      release(copy);
    }
  }
}

function place(from: number, to: number): void {
  if (from !== CLOSE) redirect(from, to);
  else if (isOpen(to)) close(to);
}
