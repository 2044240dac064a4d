/**
 * From a form to its stages, each with the descriptors that it is to have. Every file and pipe is opened here, in
 * the shell, so a redirection that fails does so before anything has started.
 */
import {
  dup,
  isatty,
  isOpen,
  lseek,
  memfdCreate,
  O_APPEND,
  O_CLOEXEC,
  O_CREAT,
  O_NOCTTY,
  O_RDONLY,
  O_RDWR,
  O_TRUNC,
  O_WRONLY,
  SEEK_SET,
  writeFully,
} from "../../../posix/descriptors.ts";
import { EBADF, Errno } from "../../../posix/errno.ts";
import { fileType, fstat, S_IFCHR, S_IFIFO, tryStat } from "../../../posix/files.ts";
import { CLOSE, type DescriptorAction } from "../../../posix/processes.ts";
import { currentErrorPort, currentInputPort, currentOutputPort } from "../../runtime/ports/current.ts";
import { Port } from "../../runtime/ports/port.ts";
import type { Value } from "../../runtime/values/values.ts";
import { descriptorOf } from "../files/file-ports.ts";
import { openWaiting } from "../files/opening.ts";
import {
  type Form,
  type Pipeline,
  type Program,
  type Redirection,
  resolveDeviceName,
  type SchemeStage,
  type Scope,
  type Watch,
} from "./command.ts";
import { hold, holdPipe, isHeld, release } from "./held-descriptors.ts";
import { Drain, Feed, type Outlet } from "./pumps.ts";
import { Tap } from "./tap.ts";

/** What a stage inherits from the scopes around it. */
export interface Surroundings {
  readonly directory: string | undefined;
  readonly environment: ReadonlyMap<string, string | undefined> | undefined;
  readonly ok: readonly number[] | undefined;
}

export interface PlannedStage extends Surroundings {
  /**
   * This is a scope if setting it up could block the shell, as opening a FIFO can. A forked child then sets it up.
   */
  readonly form: Program | SchemeStage | Scope;
  /** No action overwrites a descriptor that another reads, so they can be done in any order. */
  readonly actions: readonly DescriptorAction[];
}

/** One of the shell's descriptors, CLOSE, or a port, which gets a pump only if some stage turns out to use it. */
type Source = number | { readonly port: Value; readonly reads: boolean };
type Table = Map<number, Source>;

const FILE_FLAGS = { "<": O_RDONLY, ">": O_WRONLY | O_CREAT | O_TRUNC, ">>": O_WRONLY | O_CREAT | O_APPEND };

export class Plan {
  readonly stages: PlannedStage[] = [];
  readonly feeds = new Map<Port, Feed>();
  readonly drains = new Map<Port | Tap, Outlet>();
  /** The taps that keep the end of descriptor 1 or 2's output. */
  readonly keepers = new Map<number, Tap>();
  /** The current ports, where output goes unless it is captured or redirected. */
  private readonly ambient: Table = new Map();
  /** Descriptors that only the children need. */
  private readonly opened: number[] = [];

  /**
   * `mayBlock` allows opening FIFOs, which waits for their other ends. Pass it only if the process has nothing
   * else to do.
   */
  constructor(
    form: Form,
    private readonly mayBlock = false,
  ) {
    useCurrentPorts(this.ambient);
    const table = new Map(this.ambient);
    try {
      this.add(form, table, { directory: undefined, environment: undefined, ok: undefined });
    } catch (error) {
      this.closeChildEnds();
      for (const pump of [...this.feeds.values(), ...this.drains.values()]) pump.stop();
      throw error;
    }
  }

  closeChildEnds(): void {
    for (const fd of this.opened.splice(0)) release(fd);
  }

  private add(form: Form, table: Table, around: Surroundings): void {
    if (form.kind === "pipeline") return this.addPipeline(form, table, around);
    if (form.kind === "scope") {
      const inner = within(form, around);
      const redirections = form.redirections.map(resolveDeviceName);
      if (this.mayBlock || !redirections.some((redirection) => opensFifo(redirection, inner))) {
        const changed = new Map(table);
        for (const redirection of redirections) this.redirect(changed, redirection, inner);
        if (form.watch !== undefined) this.tapOutputs(form.watch, table, changed);
        return this.add(form.form, changed, inner);
      }
      around = { ...around, ok: inner.ok };
    } else if (form.kind === "program" && form.remote !== undefined) {
      const { argv, ok } = form.remote.accepting(around.ok);
      [form, around] = [
        { ...form, argv },
        { ...around, ok },
      ];
    }
    this.stages.push({ ...around, form, actions: this.actionsFor(table) });
  }

  private addPipeline({ stages, connections }: Pipeline, table: Table, around: Surroundings): void {
    let own = new Map(table);
    for (const [index, stage] of stages.entries()) {
      const next = new Map(table);
      for (const { from, to } of index + 1 < stages.length ? connections : []) {
        const [readEnd, writeEnd] = holdPipe();
        this.opened.push(readEnd, writeEnd);
        for (const fd of from) own.set(fd, writeEnd);
        next.set(to, readEnd);
      }
      this.add(stage, own, around);
      own = next;
    }
  }

  /** Puts taps on descriptors 1 and 2 of `table`. `before` is the table without the form's own redirections. */
  private tapOutputs(watch: Watch, before: Table, table: Table): void {
    const tapped = new Map<Source, Source>();
    for (const fd of [1, 2]) {
      const source = table.get(fd)!;
      // After `(= 2 1)`, both are standard output, and share a pipe that keeps their order.
      const stream = source === before.get(fd) ? fd : source === before.get(3 - fd) ? 3 - fd : fd;
      if (!tapped.has(source)) tapped.set(source, this.tapFor(watch, stream, source));
      table.set(fd, tapped.get(source)!);
    }
  }

  private tapFor({ tee, prefix, onStdout, onStderr }: Watch, stream: number, source: Source): Source {
    const onLine = stream === 1 ? onStdout : onStderr;
    const isAmbient = source === this.ambient.get(stream);
    const isShown = tee ? !isDiscarded(source) : isAmbient && onLine === undefined;
    const isLabelled = isShown && prefix !== undefined;
    if (source === CLOSE || (onLine === undefined && !isLabelled && !(tee && isShown))) return source;
    const tap = new Tap({
      destination: isAmbient
        ? undefined
        : typeof source === "number"
          ? hold(() => dup(source, 3, true))
          : writablePort(source),
      screen: isShown ? writablePort(this.ambient.get(stream)!) : undefined,
      prefix,
      onLine,
      keeps: tee,
    });
    if (tee) this.keepers.set(stream, tap);
    this.drains.set(tap, tap);
    this.opened.push(tap.childEnd);
    return tap.childEnd;
  }

  private redirect(table: Table, redirection: Redirection, around: Surroundings): void {
    if (redirection.kind === "stdports") for (const [fd, source] of this.ambient) table.set(fd, source);
    else table.set(redirection.fd, this.sourceFor(redirection, table, around));
  }

  private sourceFor(
    redirection: Exclude<Redirection, { kind: "stdports" }>,
    table: Table,
    around: Surroundings,
  ): Source {
    switch (redirection.kind) {
      case "file":
        return this.openFile(pathFrom(around.directory, redirection.path), FILE_FLAGS[redirection.mode]);
      case "data":
        return this.fileHolding(redirection.bytes);
      case "descriptor":
        return redirection.from;
      case "close":
        return CLOSE;
      case "port":
        return { port: redirection.port, reads: redirection.fd === 0 || !redirection.port.writable };
      case "copy": {
        const { from } = redirection;
        const source = table.get(from) ?? (isOpen(from) && !isHeld(from) ? from : CLOSE);
        if (source === CLOSE) throw new Errno(EBADF, String(from));
        return source;
      }
    }
  }

  private actionsFor(table: Table): DescriptorAction[] {
    const sources = new Map<number, number>();
    for (const [fd, source] of table) {
      sources.set(fd, typeof source === "number" ? source : this.descriptorFor(source.port, source.reads));
    }
    const actions: DescriptorAction[] = [];
    for (const [to, from] of sources) {
      if (from === to && to <= 2) continue;
      const overwritten = (sources.get(from) ?? from) !== from;
      actions.push([
        overwritten ? this.keep(() => dup(from, Math.max(...sources.keys()) + 1, true)) : from,
        to,
      ]);
    }
    return actions;
  }

  private descriptorFor(port: Value, reads: boolean): number {
    if (!(port instanceof Port) || port.closed || !(reads ? port.readable : port.writable)) {
      return this.openFile("/dev/null", O_RDWR);
    }
    const fd = descriptorOf(port, reads ? "read" : "write");
    if (!reads) return fd ?? this.drainInto(port).childEnd;
    // Give the child the descriptor if the port's buffered input can be put back. A terminal is given in any case,
    // and the script then keeps what it has buffered.
    if (fd !== undefined && (port.input.giveBack() || isatty(fd))) return fd;
    if (!this.feeds.has(port)) this.feeds.set(port, new Feed(port));
    return this.feeds.get(port)!.childEnd;
  }

  private drainInto(port: Port): Outlet {
    let drain = this.drains.get(port);
    if (drain === undefined) {
      this.drains.set(port, (drain = new Drain(port)));
      this.opened.push(drain.childEnd);
    }
    return drain;
  }

  private openFile(path: string, flags: number): number {
    return this.keep(() => openWaiting(path, flags | O_CLOEXEC | O_NOCTTY));
  }

  /** A file rather than a pipe, so that it needs no pump and outlives the shell. */
  private fileHolding(bytes: Uint8Array): number {
    const fd = this.keep(() => memfdCreate("here-document"));
    writeFully(fd, bytes);
    lseek(fd, 0, SEEK_SET);
    return fd;
  }

  private keep(make: () => number): number {
    const fd = hold(make);
    this.opened.push(fd);
    return fd;
  }
}

function useCurrentPorts(table: Table): void {
  table.set(0, { port: currentInputPort.get(), reads: true });
  table.set(1, { port: currentOutputPort.get(), reads: false });
  table.set(2, { port: currentErrorPort.get(), reads: false });
}

function writablePort(source: Source): Port | undefined {
  return typeof source === "object" && source.port instanceof Port && source.port.writable
    ? source.port
    : undefined;
}

/** Whether output is sent to /dev/null, and so is not to be shown. */
function isDiscarded(source: Source): boolean {
  if (typeof source !== "number" || source === CLOSE) return false;
  const status = fstat(source);
  return fileType(status) === S_IFCHR && status.rdev === tryStat("/dev/null")?.rdev;
}

function within({ directory, environment, ok }: Scope, around: Surroundings): Surroundings {
  return {
    directory: directory === undefined ? around.directory : pathFrom(around.directory, directory),
    environment: environment ? new Map([...(around.environment ?? []), ...environment]) : around.environment,
    ok: ok ?? around.ok,
  };
}

function pathFrom(directory: string | undefined, path: string): string {
  return !directory || path === "" || path.startsWith("/") ? path : `${directory}/${path}`;
}

function opensFifo(redirection: Redirection, { directory }: Surroundings): boolean {
  if (redirection.kind !== "file") return false;
  return fileType(tryStat(pathFrom(directory, redirection.path))) === S_IFIFO;
}
