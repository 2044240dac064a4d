/** Making, replacing and waiting for processes; their groups and sessions. */
import { ENOEXEC } from "../../posix/errno.ts";
import {
  execve,
  execvp,
  exitCode,
  getpgid,
  getpid,
  getppid,
  getsid,
  setpgid,
  setsid,
  stoppingSignal,
  terminatingSignal,
} from "../../posix/processes.ts";
import { int, Library, listOf, optional, rest, wrongArgumentCount } from "../../shell/api/primitives.ts";
import {
  Child,
  forkProcess,
  programCommand,
  rehearsedCommand,
  runJob,
  waitForChild,
} from "../../shell/api/system.ts";
import { Pair, Str } from "../../shell/api/values.ts";
import { argument, replaceProcess, shellCommand } from "./internal/programs.ts";
import { defineConstants } from "./internal/system-data.ts";

export const library = new Library();

defineConstants(library, "WAIT_ANY WAIT_MYPGRP WNOHANG WUNTRACED");

library.define(
  "primitive-fork",
  [],
  "Divide this process in two.  Return the child's pid in the parent, and 0 in the child.",
  () => {
    const pid = forkProcess();
    return pid === 0 ? 0 : new Child(pid, true).pid;
  },
);

library.define(
  "execl file args",
  [argument, rest(argument)],
  "Replace this process with the program in FILE.  The first of ARGS is the program's name.",
  (file, argv) => replaceProcess(file, argv, () => execve(file, argv)),
);

library.define(
  "execlp file args",
  [argument, rest(argument)],
  "As execl, but look for FILE in PATH.",
  (file, argv) => replaceProcess(file, argv, () => execvp(file, argv)),
);

library.define(
  "execle file env args",
  [argument, listOf(argument), rest(argument)],
  'As execl, with ENV, a list of "NAME=value" strings, as the environment.',
  (file, environment, argv) => replaceProcess(file, argv, () => execve(file, argv, environment)),
);

library.define(
  "waitpid pid options",
  [int, optional(int, 0)],
  "Wait for the child PID, for WAIT_ANY, or for one in the group -PID.  Return a pair of its pid and its status, or (0 . 0) if OPTIONS has WNOHANG and none is ready.",
  (pid, options) => {
    const report = waitForChild(pid, options);
    return new Pair(report?.child.pid ?? 0, report?.status ?? 0);
  },
);

library.define(
  "status:exit-val status",
  [int],
  "Return the code that a process exited with, or #f.",
  (status) => exitCode(status) ?? false,
);
library.define(
  "status:term-sig status",
  [int],
  "Return the signal that ended a process, or #f.",
  (status) => terminatingSignal(status) ?? false,
);
library.define(
  "status:stop-sig status",
  [int],
  "Return the signal that stopped a process, or #f.",
  (status) => stoppingSignal(status) ?? false,
);

library.define(
  "system command",
  [optional(argument)],
  "Run COMMAND with /bin/sh and return its wait status.  With no COMMAND, return #t.",
  (line) =>
    line === undefined ||
    (rehearsedCommand(shellCommand(line)) ? 0 : runJob(shellCommand(line), { lenient: true }).last.status),
);

library.define(
  "system* args",
  [rest(argument)],
  "Run the program that the first of ARGS names, with no shell, and return its wait status.",
  (argv) => {
    if (argv.length === 0) throw wrongArgumentCount(new Str("system*"));
    if (rehearsedCommand(programCommand(argv))) return 0;
    const [{ child, failure }] = runJob(programCommand(argv), { lenient: true }).stages;
    // Guile gives 127 for any program that it could not start. It hands a foreign binary to sh, which gives 126.
    return failure === undefined || failure.errno === ENOEXEC ? child.status : 127 << 8;
  },
);

library.define("getpid", [], "Return the id of this process.", () => getpid());
library.define("getppid", [], "Return the id of this process's parent.", () => getppid());
library.define("getpgrp", [], "Return the id of this process's group.", () => getpgid());
library.define(
  "setpgid pid group",
  [int, int],
  "Move the process PID into GROUP.  A PID of 0 is this process, and a GROUP of 0 is a new one.",
  (pid, group) => setpgid(pid, group),
);
library.define("getsid pid", [int], "Return the session of the process PID, or of this one for 0.", (pid) =>
  getsid(pid),
);
library.define(
  "setsid",
  [],
  "Make this process the leader of a new session, with no terminal.",
  () => void setsid(),
);
