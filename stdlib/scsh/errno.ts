/** scsh's names for the system's error numbers. */
import { constant } from "../../posix/constants.ts";
import { any, Library, subjectOf } from "../../shell/api/primitives.ts";

export const library = new Library();

const NAMES = `
  2big acces again badf busy child deadlk
  dom exist fault fbig intr inval io
  isdir mfile mlink nametoolong nfile nodev
  noent noexec nolck nomem nospc nosys notdir
  notempty notty nxio perm pipe range rofs
  spipe srch xdev notblk txtbsy wouldblock
  inprogress already notsock destaddrreq msgsize
  prototype noprotoopt protonosupport socktnosupport
  opnotsupp pfnosupport afnosupport addrinuse addrnotavail
  netdown netunreach netreset connaborted connreset
  nobufs isconn notconn shutdown toomanyrefs
  timedout connrefused loop hostdown hostunreach
  users dquot stale remote`;

for (const name of NAMES.trim().split(/\s+/)) {
  library.lazyConstant(`errno/${name}`, () => constant(`E${name.toUpperCase()}`));
}

library.define(
  "%error-subject data",
  [any],
  "Return the file behind a system-error that does not name it, or #f.",
  (data) => subjectOf(data) ?? false,
);
