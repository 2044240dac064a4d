/** The jobs behind (ice-9 popen). */
import { type DescriptorDevice, Port, portOnDescriptor, portOnDescriptors } from "../../shell/api/ports.ts";
import {
  any,
  index,
  Library,
  listOf,
  miscError,
  orFalse,
  text,
  type Type,
} from "../../shell/api/primitives.ts";
import {
  type Job,
  OUTPUT_TO_INPUT,
  programCommand,
  redirected,
  startJob,
  startWithPipes,
} from "../../shell/api/system.ts";
import { arrayToList, Values } from "../../shell/api/values.ts";
import { argument } from "../guile/internal/programs.ts";

export const library = new Library();

/** Scripts signal and wait for these children by their pids. */
const OPTIONS = { lenient: true, background: true, visible: "all", reapedLate: true } as const;

const jobs = new WeakMap<Port, Job>();

const argv: Type<string[]> = (value, position) => {
  const words = listOf(argument)(value, position);
  if (words.length === 0) throw miscError("empty command", [], false);
  return words;
};

function start(
  mode: string,
  words: string[],
): { job: Job; from: number | undefined; to: number | undefined } {
  const reads = /[r+]/.test(mode);
  const writes = /[wa+]/.test(mode);
  if (!reads && !writes) throw miscError("not OPEN_READ, OPEN_WRITE or OPEN_BOTH: ~S", [mode], "open-pipe*");
  const { job, ends } = startWithPipes(
    programCommand(words),
    reads && writes ? [1, 0] : [reads ? 1 : 0],
    OPTIONS,
  );
  return { job, from: reads ? ends[0] : undefined, to: writes ? ends.at(-1) : undefined };
}

function reapAfterClose(device: DescriptorDevice, job: Job): void {
  device.afterClose = () => job.last.reapSoon();
}

library.define(
  "%open-pipe mode argv",
  [text, argv],
  "Return a port on the program ARGV, and its pid.",
  (mode, words) => {
    const { job, from, to } = start(mode, words);
    const port =
      from === undefined
        ? portOnDescriptor(to!, "w")
        : to === undefined
          ? portOnDescriptor(from, "r")
          : portOnDescriptors(from, to);
    // As in Guile, the program hears of each write at once.
    port.output.size = 1;
    reapAfterClose("reader" in port.device ? port.device.reader : port.device, job);
    jobs.set(port, job);
    return new Values([port, job.last.pid]);
  },
);

library.define("%close-pipe port", [any], "Close PORT and return its program's wait status.", (port) => {
  const job = port instanceof Port ? jobs.get(port) : undefined;
  if (!(port instanceof Port) || job === undefined)
    throw miscError("close-pipe: port not created by (ice-9 popen)", [], false);
  jobs.delete(port);
  port.close();
  job.wait();
  job.last.claim();
  return job.last.status ?? false;
});

library.define(
  "%open-process mode argv",
  [text, argv],
  "Return ports from and to the program ARGV, and its pid.",
  (mode, words) => {
    const { job, from, to } = start(mode, words);
    return new Values([
      from !== undefined && portOnDescriptor(from, "r"),
      to !== undefined && portOnDescriptor(to, "w0"),
      job.last.pid,
    ]);
  },
);

library.define(
  "%spawn argv input output",
  [argv, orFalse(index), orFalse(index)],
  "Start the program ARGV on the descriptors INPUT and OUTPUT, and return its pid.",
  (words, input, output) => {
    const redirections = [input, output].flatMap((from, fd) =>
      from === undefined ? [] : [{ kind: "descriptor", fd, from } as const],
    );
    return startJob(redirected(programCommand(words), redirections), OPTIONS).last.pid;
  },
);

library.define(
  "pipeline commands",
  [listOf(argv)],
  "Start COMMANDS, each a list of strings, with pipes between.  Return a port from the last, a port to the first, and their pids, last first.",
  (commands) => {
    if (commands.length === 0) throw miscError("empty pipeline");
    const stages = commands.map((words) => programCommand(words).form);
    const { job, ends } = startWithPipes(
      { form: { kind: "pipeline", stages, connections: OUTPUT_TO_INPUT } },
      [1, 0],
      OPTIONS,
    );
    const pids = job.stages.map(({ child }) => child.pid).reverse();
    return new Values([portOnDescriptor(ends[0], "r"), portOnDescriptor(ends[1], "w"), arrayToList(pids)]);
  },
);
