/** Priorities, limits and processors. */
import { constant } from "../../posix/constants.ts";
import * as resources from "../../posix/resources.ts";
import { bigIntegerIn, fromBigInt } from "../../shell/api/numbers.ts";
import {
  int,
  Library,
  listOf,
  miscError,
  orFalse,
  symbol,
  truth,
  type Type,
} from "../../shell/api/primitives.ts";
import { Values } from "../../shell/api/values.ts";
import { defineConstants, listFrom } from "./internal/system-data.ts";

export const library = new Library();

const { RLIM_INFINITY } = resources;

const RESOURCES =
  "as core cpu data fsize memlock msgqueue nice nofile nproc rss rtprio rttime sigpending stack";

const resource: Type<number> = (value, position) => {
  if (typeof value === "number") return int(value, position);
  const { name } = symbol(value, position);
  if (!RESOURCES.split(" ").includes(name)) throw miscError("invalid rlimit resource ~A", [value]);
  return constant(`RLIMIT_${name.toUpperCase()}`);
};

const limit = orFalse(bigIntegerIn(0n, RLIM_INFINITY));

library.define(
  "getrlimit resource",
  [resource],
  "Return two values, the soft and hard limits on RESOURCE, a symbol such as nofile. #f means no limit.",
  (which) => new Values(resources.getrlimit(which).map((n) => n !== RLIM_INFINITY && fromBigInt(n))),
);

library.define(
  "setrlimit resource soft hard",
  [resource, limit, limit],
  "Set the SOFT and HARD limits on RESOURCE, a symbol such as nofile. #f means no limit.",
  (which, soft, hard) => resources.setrlimit(which, soft ?? RLIM_INFINITY, hard ?? RLIM_INFINITY),
);

defineConstants(library, "PRIO_PROCESS PRIO_PGRP PRIO_USER");

library.define(
  "getpriority which who",
  [int, int],
  "Return the niceness of WHO, a process, group or user as WHICH says: PRIO_PROCESS, PRIO_PGRP or PRIO_USER.",
  resources.getpriority,
);

library.define(
  "setpriority which who niceness",
  [int, int, int],
  "Set the NICENESS of WHO, a process, group or user as for getpriority. 0 is the caller's.",
  resources.setpriority,
);

library.define("nice increment", [int], "Add INCREMENT to the process's niceness.", resources.nice);

library.define("%getaffinity pid", [int], "List whether PID may run on each processor.", (pid) =>
  listFrom(resources.getaffinity(pid)),
);

library.define(
  "%setaffinity pid allowed",
  [int, listOf(truth)],
  "Say whether PID may run on each processor.",
  (pid, allowed) => resources.setaffinity(pid, allowed),
);
