/** One call of a procedure in a forked child. Its output is held back, and its result is sent to the parent. */
import { close, lseek, memfdCreate, read, SEEK_SET, writeFully } from "../../../posix/descriptors.ts";
import { fstat } from "../../../posix/files.ts";
import { openOutputBytes, type Port } from "../../../shell/api/ports.ts";
import {
  allStandardTypes,
  attempt,
  compound,
  findPart,
  isException,
  miscError,
  part,
  partsOf,
  placesOfRaise,
  RaisedError,
  standardType,
} from "../../../shell/api/primitives.ts";
import {
  capturedBy,
  capturedOutputType,
  checkSucceeded,
  handOver,
  hold,
  hostStage,
  type Job,
  processErrorType,
  redirected,
  type Redirection,
  startJob,
  timeoutType,
} from "../../../shell/api/system.ts";
import { Pair, recordTypes, Str, UNSPECIFIED, type Value } from "../../../shell/api/values.ts";
import { pack, unpack } from "./value-transport.ts";
import { resultType } from "../process.ts";

export class Task {
  readonly job: Job;
  /** Where its standard output and standard error are held. They may be one port. */
  private readonly held: readonly Port[];
  /** An anonymous file. The child writes a pair to it: whether the call returned, and its value or exception. */
  private readonly mailbox = handOver(hold(() => memfdCreate("outcome")));
  private letter: Buffer | undefined = undefined;

  /** With `merged`, the two outputs are held as one, to keep their order. */
  constructor(thunk: () => Value, merged: boolean) {
    const output = openOutputBytes();
    this.held = merged ? [output] : [output, openOutputBytes()];
    const redirections: Redirection[] = [
      { kind: "file", fd: 0, mode: "<", path: "/dev/null" },
      { kind: "port", fd: 1, port: output },
      { kind: "port", fd: 2, port: this.held.at(-1)! },
    ];
    const sharedTypes = shareTypes();
    const form = hostStage(() => this.send(thunk, sharedTypes));
    try {
      this.job = startJob(redirected({ form }, redirections), { ownGroup: true });
    } catch (error) {
      close(this.mailbox);
      throw error;
    }
    this.job.attend();
  }

  /** For when the job has ended. Gives the call's value, or raises what it raised. */
  outcome(): Value {
    const letter = this.collect();
    const outcome = letter.length > 0 && this.job.last.status === 0 ? (unpack(letter) as Pair) : undefined;
    if (outcome?.car === false) throw new RaisedError(outcome.cdr);
    checkSucceeded(this.job);
    if (outcome === undefined) throw miscError("a parallel job exited without returning", [], false);
    return outcome.cdr;
  }

  /** Closes the mailbox, and gives what was in it. */
  collect(): Buffer {
    if (this.letter !== undefined) return this.letter;
    const letter = (this.letter = Buffer.allocUnsafe(fstat(this.mailbox).size));
    lseek(this.mailbox, 0, SEEK_SET);
    for (let done = 0; done < letter.length;) done += read(this.mailbox, letter, done);
    close(this.mailbox);
    return letter;
  }

  /** What it wrote to standard output, and then to standard error if that was held apart. */
  outputs(): Uint8Array[] {
    return this.held.map(capturedBy);
  }

  private send(thunk: () => Value, sharedTypes: number): Value {
    let failure: Value;
    const letter = attempt(
      () => pack(new Pair(true, thunk()), sharedTypes, false),
      () => pack(new Pair(false, failure), sharedTypes, true),
      (exception) => (failure = withPlace(exception)),
    );
    writeFully(this.mailbox, letter);
    return UNSPECIFIED;
  }
}

/**
 * Creates the record types that are otherwise made on first use, so that parent and child agree on them after the
 * fork.
 */
function shareTypes(): number {
  for (const make of [allStandardTypes, processErrorType, capturedOutputType, timeoutType, resultType])
    make();
  return recordTypes.length;
}

/** Adds the position of the raise to the exception, since the parent will raise it again from somewhere else. */
function withPlace(exception: Value): Value {
  if (!isException(exception) || findPart(exception, standardType("&place"))) return exception;
  const [place] = placesOfRaise(exception);
  if (place?.file === undefined) return exception;
  return compound([...partsOf(exception), part("&place", new Str(place.file), place.line, place.column)]);
}
