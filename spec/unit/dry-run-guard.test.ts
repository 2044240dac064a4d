import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const folder = new URL("../../posix/", import.meta.url);

/** Linux's calls that change a file by its name or change its attributes, with their `f`, `l` and `at` variants. */
const CHANGING =
  /\bc\.([fl]?(?:open|creat|mkdir|rmdir|unlink|rename|link|symlink|mknod|mkfifo|truncate|chmod|chown|utime\w*|fallocate|setxattr|removexattr)(?:at2?)?)\(/g;

test("each system call that changes a file asks the dry run's guard first", () => {
  const guarded = [];
  const unguarded = [];
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".ts"))) {
    for (const definition of readFileSync(new URL(file, folder), "utf8").split(/^(?=export |function )/m)) {
      for (const { 1: call, index } of definition.matchAll(CHANGING))
        (definition.slice(0, index).includes("changeHooks.guard?.(") ? guarded : unguarded).push(call);
    }
  }
  expect(unguarded).toEqual([]);
  expect(guarded).toEqual(expect.arrayContaining(["open", "unlinkat", "rename", "fchmod", "utimens"]));
});
