/** The system calls of a tree walk. Failures are routine there, so each gives an errno instead of raising. */
import { strcoll } from "../../posix/calendar.ts";
import { callCount, Errno } from "../../posix/errno.ts";
import { type FileStatus, lstat, MOST_AT_ONCE, readDirectory, stat, statEach } from "../../posix/files.ts";
import { withSpareDescriptor } from "../../shell/api/ports.ts";
import {
  index,
  instanceOf,
  Library,
  listOf,
  orFalse,
  string,
  text,
  truth,
} from "../../shell/api/primitives.ts";
import { type Printer, SchemeObject, type Value } from "../../shell/api/values.ts";
import { statusVector } from "../guile/internal/file-status.ts";
import { listFrom } from "../guile/internal/system-data.ts";

export const library = new Library();

/** How many files in a row have been visited without any other system call. */
let quietVisits = 0;

/** Fewer than this are not worth opening their directory for. */
const FEWEST_AT_ONCE = 4;

/**
 * The names in a directory. Their statuses are read ahead, in batches, only while the walk's callbacks make no
 * system calls: one that does may have changed the files still to come.
 */
class Listing extends SchemeObject {
  current = 0;
  private ahead: FileStatus[] = [];
  private aheadStart = 0;
  private callsSeen = callCount();

  constructor(
    private readonly directory: string,
    readonly prefix: string,
    readonly names: string[],
  ) {
    super();
  }

  /** The current entry's status, or undefined if it is better asked for by itself. */
  status(follow: boolean): FileStatus | undefined {
    const { current, names } = this;
    if (this.callsSeen === callCount()) quietVisits++;
    else [quietVisits, this.ahead] = [0, []];
    const known = this.ahead[current - this.aheadStart];
    const count = Math.min(quietVisits, MOST_AT_ONCE, names.length - current);
    if (known !== undefined || count < FEWEST_AT_ONCE) return known;
    this.aheadStart = current;
    this.ahead = statEach(this.directory, names.slice(current, current + count), follow);
    return this.ahead[0];
  }

  /** Leaves the walk's own calls out of the reckoning. */
  resume(): void {
    this.callsSeen = callCount();
  }

  print(out: Printer): void {
    out.text("#<listing>");
  }
}

const listing = instanceOf(Listing);

function errnoOf(thrown: unknown): Value {
  if (thrown instanceof Errno) return thrown.errno;
  throw thrown;
}

function withNames(directory: string, use: (names: string[]) => Value): Value {
  try {
    return use(withSpareDescriptor(() => readDirectory(directory)));
  } catch (thrown) {
    return errnoOf(thrown);
  }
}

library.define(
  "%directory-names directory",
  [text],
  "Return the names in DIRECTORY, or an errno.",
  (directory) => withNames(directory, listFrom),
);

library.define(
  "%open-listing directory prefix backwards",
  [text, text, truth],
  "Return a listing of DIRECTORY, without . and .., or an errno.",
  (directory, prefix, backwards) =>
    withNames(directory, (all) => {
      const names = all.filter((name) => name !== "." && name !== "..");
      return new Listing(directory, prefix, backwards ? names.reverse() : names);
    }),
);

library.define(
  "%listing-ref listing k",
  [listing, index],
  "Make entry K the current one, and return its name after the prefix; #f past the end.",
  (entries, k) => (entries.current = k) < entries.names.length && entries.prefix + entries.names[k],
);

library.define(
  "%status name follow listing",
  [string, truth, orFalse(listing)],
  "Return the stat or lstat of NAME, which is the current entry of LISTING if there is one, or an errno.",
  (name, follow, entries) => {
    try {
      return statusVector(entries?.status(follow) ?? (follow ? stat : lstat)(name.text));
    } catch (thrown) {
      return errnoOf(thrown);
    } finally {
      entries?.resume();
    }
  },
);

library.define("%collate names", [listOf(text)], "Return NAMES in the locale's order.", (names) =>
  listFrom(names.sort(strcoll)),
);
