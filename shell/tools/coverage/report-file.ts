/** `--coverage`. As each process ends, it adds to the file what it has counted since it was forked. */
import {
  close,
  flock,
  ftruncate,
  LOCK_EX,
  LOCK_NB,
  O_CLOEXEC,
  O_CREAT,
  O_TRUNC,
  O_WRONLY,
  open,
  readFile,
  write,
  writeFully,
} from "../../../posix/descriptors.ts";
import { Errno, strerror } from "../../../posix/errno.ts";
import { fileType, getcwd, S_IFREG, tryStat } from "../../../posix/files.ts";
import { lastWords } from "../../../posix/processes.ts";
import { decodeText, encodeText } from "../../../posix/text.ts";
import { SourceFile } from "../../loader/source-file.ts";
import { currentPlaces } from "../../runtime/control/backtrace.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { positionOf } from "../../runtime/syntax/errors.ts";
import { type Position, sourceTexts } from "../../runtime/values/place.ts";
import { forReal } from "../../system/dry-run.ts";
import { atExit } from "../../system/exit.ts";
import { awaitLock } from "../../system/files/lock-waiting.ts";
import { afterFork } from "../../system/processes/fork.ts";
import { UsageError } from "../../system/usage-error.ts";
import { add, type Counts, risenSince, snapshot, tally } from "./counters.ts";
import { startCounting } from "./instrument.ts";
import { addLcov, fullName, toLcov } from "./lcov.ts";

export function reportCoverageTo(file: string): void {
  const path = file.startsWith("/") ? file : `${getcwd()}/${file}`;
  const failing = (action: () => void, fail: (message: string) => void) => () => {
    try {
      forReal(action);
    } catch (error) {
      if (!(error instanceof Errno)) throw error;
      fail(`cannot write ${file}: ${strerror(error.errno)}`);
    }
  };
  failing(
    () => close(open(path, O_WRONLY | O_CREAT | O_TRUNC)),
    (message) => {
      throw new UsageError(message);
    },
  )();
  let saved: number[] = [];
  let forkedAt: Position | undefined;
  const save = () => {
    const risen = risenSince(saved);
    saved = snapshot();
    if (![...risen.values()].some(Boolean)) return;
    const counts = tally(risen);
    if (forkedAt !== undefined) discount(counts, forkedAt);
    forkedAt = undefined;
    addToFile(path, withUnreachedForms(counts));
  };
  const saveAtExit = () =>
    atExit(
      failing(save, (message) => {
        throw miscError("~A", [message], false);
      }),
    );
  saveAtExit();
  lastWords.add(failing(save, (message) => write(2, encodeText(`limpet: ${message}\n`))));
  afterFork.add(() => {
    saved = snapshot();
    [forkedAt] = currentPlaces();
    saveAtExit();
  });
  startCounting();
}

/** Subtracts one run of the line that forked. The child finishes that line, but the parent has already counted it. */
function discount(counts: Counts, { file = "", line }: Position): void {
  const lines = counts.get(file)?.lines;
  if (lines?.get(line)) add(lines, line, -1);
}

/**
 * Adds the forms that the script never reached. They were not compiled, so only their first lines are known to be
 * code.
 */
function withUnreachedForms(counts: Counts): Counts {
  for (const [file, { lines }] of counts) {
    for (const form of new SourceFile(sourceTexts.get(file) ?? "", undefined).remaining()) {
      const position = positionOf(form);
      if (position !== undefined) add(lines, position.line, 0);
    }
  }
  return counts;
}

function addToFile(path: string, counts: Counts): void {
  const fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC);
  try {
    awaitLock(() => flock(fd, LOCK_EX | LOCK_NB));
    const total: Counts = new Map();
    const isRegular = fileType(tryStat(path)) === S_IFREG;
    if (isRegular) addLcov(total, decodeText(readFile(path)));
    // genhtml stops at a source that it cannot read, such as one that a test made and removed.
    addLcov(total, toLcov(counts, fullName));
    const bytes = encodeText(toLcov(total, (file) => file));
    writeFully(fd, bytes);
    if (isRegular) ftruncate(fd, bytes.length);
  } finally {
    close(fd);
  }
}
