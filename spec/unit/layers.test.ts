import { expect, test } from "vitest";
import { faultOf } from "../../tools/lint/layers.mjs";

test.each([
  ["shell/system/exit.ts", "shell/runtime/values/values.ts"],
  ["shell/main.ts", "shell/cli/plan.ts"],
  ["stdlib/guile/lists.ts", "shell/api/values.ts"],
  ["stdlib/guile/files.ts", "posix/files.ts"],
])("%s may import %s", (importer, imported) => expect(faultOf(importer, imported)).toBeUndefined());

test.each([
  ["posix/files.ts", "shell/runtime/values/values.ts", /later layer/],
  ["shell/runtime/ports/port.ts", "shell/system/exit.ts", /later layer/],
  ["shell/cli/plan.ts", "stdlib/guile/lists.ts", /later layer/],
  ["stdlib/guile/lists.ts", "shell/runtime/values/values.ts", /entry files/],
  ["shell/novel/file.ts", "posix/files.ts", /in no layer/],
])("%s may not import %s", (importer, imported, fault) => expect(faultOf(importer, imported)).toMatch(fault));
