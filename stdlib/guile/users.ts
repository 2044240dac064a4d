/** The user and group databases. */
import type { Key } from "../../posix/databases.ts";
import { Library, miscError, optional, systemError } from "../../shell/api/primitives.ts";
import type { Value } from "../../shell/api/values.ts";
import { defineTraversal, entry, key } from "./internal/databases.ts";
import { defineAccessors } from "./internal/system-data.ts";

export const library = new Library();

function user(wanted?: Key): Value {
  const found = entry("user", wanted);
  if (!found && wanted !== undefined) throw miscError("entry not found", [], "getpw");
  return found;
}

function group(wanted?: Key): Value {
  const found = entry("group", wanted);
  if (!found && wanted !== undefined) throw systemError(0, undefined, "getgr");
  return found;
}

library.define(
  "getpw user",
  [optional(key)],
  "Return the entry of USER, a name or id, or else the next.",
  user,
);
library.define("getpwnam name", [key], "Return the entry of the user NAME.", user);
library.define("getpwuid uid", [key], "Return the entry of the user whose id is UID.", user);
defineTraversal(library, "pw", "user");

defineAccessors(library, "passwd", {
  name: "a user's login name",
  passwd: "a user's password field",
  uid: "a user's id",
  gid: "the id of a user's own group",
  gecos: "a user's full name",
  dir: "a user's home directory",
  shell: "a user's login shell",
});

library.define(
  "getgr group",
  [optional(key)],
  "Return the entry of GROUP, a name or id, or else the next.",
  group,
);
library.define("getgrnam name", [key], "Return the entry of the group NAME.", group);
library.define("getgrgid gid", [key], "Return the entry of the group whose id is GID.", group);
defineTraversal(library, "gr", "group");

defineAccessors(library, "group", {
  name: "a group's name",
  passwd: "a group's password field",
  gid: "a group's id",
  mem: "the names of a group's members",
});
