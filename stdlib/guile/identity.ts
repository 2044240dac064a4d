/** Who the process is, and on which machine. */
import * as identity from "../../posix/identity.ts";
import { Library, text, vector } from "../../shell/api/primitives.ts";
import { defineAccessors, id, structure } from "./internal/system-data.ts";

export const library = new Library();

for (const [kind, meaning] of [
  ["uid", "real user"],
  ["euid", "effective user"],
  ["gid", "real group"],
  ["egid", "effective group"],
] as const) {
  library.define(`get${kind}`, [], `Return the process's ${meaning} id.`, () => identity.getId(kind));
  library.define(`set${kind} id`, [id], `Make ID the process's ${meaning} id.`, (n) =>
    identity.setId(kind, n),
  );
}

library.define(
  "getgroups",
  [],
  "Return a vector of the process's supplementary group ids.",
  identity.getgroups,
);

library.define("setgroups ids", [vector], "Make the vector IDS the process's supplementary groups.", (ids) =>
  identity.setgroups(ids.map((group) => id(group, 1))),
);

library.define(
  "getlogin",
  [],
  "Return the name of the user who logged in on the controlling terminal, or #f.",
  () => identity.getlogin() ?? false,
);

library.define("uname", [], "Return the names of the system and machine, for the utsname: procedures.", () =>
  structure(identity.uname()),
);

defineAccessors(library, "utsname", {
  sysname: "the name of the operating system",
  nodename: "the machine's name",
  release: "the release of the operating system",
  version: "the version of the operating system's release",
  machine: "the kind of hardware",
});

library.define("gethostname", [], "Return the machine's name.", () => identity.uname()[1]);
library.define("sethostname name", [text], "Make NAME the machine's name.", identity.sethostname);

library.define(
  "crypt key salt",
  [text, text],
  "Return the hash of the password KEY. SALT also chooses the method, as in crypt(3).",
  identity.crypt,
);
