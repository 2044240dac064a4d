/** Batches of tasks: so many at a time, with their results and their output in the order of the items. */
import { fstat } from "../../posix/files.ts";
import { getaffinity } from "../../posix/resources.ts";
import { call, callForValues } from "../../shell/api/control.ts";
import {
  currentErrorPort,
  currentOutput,
  descriptorOf,
  outputPort,
  type Port,
} from "../../shell/api/ports.ts";
import {
  any,
  attempt,
  instanceOf,
  Library,
  procedure,
  RaisedError,
  truth,
} from "../../shell/api/primitives.ts";
import { blockUntil, endJobs, isQuit } from "../../shell/api/system.ts";
import {
  accepts,
  arrayToList,
  isProcedure,
  type Printer,
  type Procedure,
  SchemeObject,
  UNSPECIFIED,
  type Value,
  Values,
} from "../../shell/api/values.ts";
import { ProgressBar } from "./parallel/progress-bar.ts";
import { Task } from "./parallel/task.ts";
import { badValue, itemsOf } from "./process/command-values.ts";

export const library = new Library();

class Batch extends SchemeObject {
  private readonly ports = [currentOutput(), outputPort(currentErrorPort.get(), 0)];
  private readonly bar: ProgressBar;
  private readonly results: Value[] = [];
  private readonly running = new Map<Task, number>();
  /** The tasks whose output is yet to be shown, in order. */
  private readonly unshown = new Set<Task>();
  private started = 0;

  constructor(
    private readonly proc: Procedure,
    private readonly items: readonly Value[],
    private readonly limit: number,
    showsProgress: boolean,
    private readonly onError: Procedure | undefined,
    private readonly prepare: Procedure,
  ) {
    super();
    this.bar = new ProgressBar(showsProgress ? this.ports[1] : undefined, items.length);
  }

  run(): Value[] {
    const merged = isSameFile(this.ports[0], this.ports[1]);
    try {
      while (this.started < this.items.length || this.running.size > 0) {
        while (this.started < this.items.length && this.running.size < this.limit) this.startNext(merged);
        this.bar.show(this.started - this.running.size);
        blockUntil(() => [...this.running.keys()].some(({ job }) => job.done));
        this.takeResults();
        this.showOutput();
      }
      return this.results;
    } finally {
      // Close before an error is reported, so that the output that led to the error comes first.
      this.close();
    }
  }

  close(): void {
    const tasks = [...this.running.keys()];
    this.running.clear();
    endJobs(tasks.map(({ job }) => job));
    for (const task of tasks) task.collect();
    this.bar.erase();
    this.showOutput();
  }

  print(out: Printer): void {
    out.text("#<batch>");
  }

  private startNext(merged: boolean): void {
    const index = this.started;
    const task = new Task(() => {
      call(this.prepare, index);
      return call(this.proc, this.items[index]);
    }, merged);
    this.results.push(false);
    this.running.set(task, this.started++);
    this.unshown.add(task);
  }

  private takeResults(): void {
    for (const [task, index] of this.running) {
      if (!task.job.done) continue;
      this.running.delete(task);
      this.results[index] = this.resultOf(task, this.items[index]);
    }
  }

  private resultOf(task: Task, item: Value): Value {
    const { onError } = this;
    if (onError === undefined) return task.outcome();
    return attempt(
      () => task.outcome(),
      (exception) => {
        if (isQuit(exception)) throw new RaisedError(exception);
        this.showOutput();
        this.bar.erase();
        const result = callForValues(onError, [item, exception]);
        return result instanceof Values ? (result.items[0] ?? UNSPECIFIED) : result;
      },
    );
  }

  private showOutput(): void {
    for (const task of this.unshown) {
      if (this.running.has(task)) return;
      this.unshown.delete(task);
      task.outputs().forEach((bytes, index) => {
        if (bytes.length === 0) return;
        this.bar.erase();
        this.ports[index].writeBytes(bytes);
        this.ports[index].flush();
      });
    }
  }
}

function isSameFile(a: Port, b: Port): boolean {
  const fds = [a, b].flatMap((port) => descriptorOf(port, "write") ?? []);
  if (fds.length < 2) return a === b;
  const [first, second] = fds.map(fstat);
  return first.dev === second.dev && first.ino === second.ino;
}

library.define(
  "%make-batch proc items jobs progress? on-error prepare",
  [any, any, any, truth, any, procedure],
  "Return a batch that calls PROC on ITEMS, JOBS at a time. Each child first calls PREPARE on its item's index.",
  (proc, items, jobs, showsProgress, onError, prepare) => {
    if (onError !== false && !(isProcedure(onError) && accepts(onError, 2)))
      throw badValue("a procedure of an item and an exception for #:on-error", onError);
    if (!isProcedure(proc)) throw badValue("a procedure", proc);
    const limit = jobs === false ? getaffinity(0).filter(Boolean).length : jobs;
    if (typeof limit !== "number" || limit < 1) throw badValue("a positive number of #:jobs", jobs);
    return new Batch(proc, itemsOf(items, "a list"), limit, showsProgress, onError || undefined, prepare);
  },
);

library.define("%run-batch batch", [instanceOf(Batch)], "Return the results of BATCH.", (batch) =>
  arrayToList(batch.run()),
);
library.define("%close-batch batch", [instanceOf(Batch)], "End what is left of BATCH.", (batch) =>
  batch.close(),
);
