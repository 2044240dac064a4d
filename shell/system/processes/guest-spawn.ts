/**
 * Starts a program when limpet is embedded in a Node application. There, Node's changes to descriptors and signals
 * have not been undone, and the application owns SIGCHLD.
 */
import { close, isOpen } from "../../../posix/descriptors.ts";
import { POLLIN } from "../../../posix/poll.ts";
import { type DescriptorAction, pidfdOpen, spawn } from "../../../posix/processes.ts";
import { SIGPIPE, SIGXFSZ } from "../../../posix/signals.ts";
import { type Watcher, watchers } from "../blocking.ts";
import { childWithPid } from "./children.ts";

export const spawnAsGuest: typeof spawn = (file, argv, options = {}) => {
  const inherited = [0, 1, 2].filter(isOpen).map((fd): DescriptorAction => [fd, fd]);
  const actions = [...inherited, ...(options.actions ?? [])];
  const pid = spawn(file, argv, { ...options, actions, defaultSignals: [SIGPIPE, SIGXFSZ] });
  const end: Watcher = {
    fd: pidfdOpen(pid),
    events: POLLIN,
    revents: 0,
    serve() {
      watchers.delete(end);
      close(end.fd);
      childWithPid(pid)?.poll();
    },
  };
  watchers.add(end);
  return pid;
};
