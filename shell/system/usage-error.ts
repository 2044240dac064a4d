/** Mistakes in limpet's own command line. */
import { EACCES, EISDIR, Errno, strerror } from "../../posix/errno.ts";
import { fileType, isAccessible, R_OK, S_IFDIR, stat } from "../../posix/files.ts";

/** A mistake in the command line. It is reported without any place. */
export class UsageError {
  constructor(readonly message: string) {}
}

/**
 * Throws a `UsageError` unless `file` can be read. It does not open the file, which may be a pipe that gives its
 * text only once.
 */
export function checkReadable(file: string): void {
  try {
    if (fileType(stat(file)) === S_IFDIR) throw new Errno(EISDIR);
    if (!isAccessible(file, R_OK)) throw new Errno(EACCES);
  } catch (thrown) {
    throw thrown instanceof Errno ? new UsageError(`cannot read ${file}: ${strerror(thrown.errno)}`) : thrown;
  }
}
