/** POSIX record locks. region-locks.scm has scsh's interface to them. */
import { F_RDLCK, F_UNLCK, F_WRLCK, getLock, setLock } from "../../posix/descriptors.ts";
import { awaitLock, descriptor, settlePorts, tryLock } from "../../shell/api/ports.ts";
import { int, integer, Library, truth } from "../../shell/api/primitives.ts";
import { list } from "../../shell/api/values.ts";

export const library = new Library();

const region = [descriptor, truth, int, integer, integer] as const;
const REGION = "port/fd exclusive whence start length";

function kindOf(exclusive: boolean): number {
  return exclusive ? F_WRLCK : F_RDLCK;
}

library.define(
  `%lock-region ${REGION}`,
  region,
  "Wait for a lock, and take it.",
  (fd, exclusive, ...span) => {
    settlePorts(fd);
    awaitLock(() => setLock(fd, kindOf(exclusive), ...span));
  },
);

library.define(
  `%lock-region/no-block ${REGION}`,
  region,
  "Take a lock, or return #f.",
  (fd, exclusive, ...span) => {
    settlePorts(fd);
    return tryLock(() => setLock(fd, kindOf(exclusive), ...span));
  },
);

library.define(`%unlock-region ${REGION}`, region, "Give up a lock.", (fd, _exclusive, ...span) => {
  settlePorts(fd);
  setLock(fd, F_UNLCK, ...span);
});

library.define(
  `%get-lock-region ${REGION}`,
  region,
  "Return the fields of a lock that is in the way, or #f.",
  (fd, exclusive, ...span) => {
    const [kind, ...fields] = getLock(fd, kindOf(exclusive), ...span);
    return kind !== F_UNLCK && list(kind === F_WRLCK, ...fields);
  },
);
