/** Everyday command lines give the same output and status in limpet as in /bin/sh. In the list, ⏎ is a newline. */
import { execa } from "execa";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { limpet } from "../runner/executables.ts";
import { makeFolder, removeFolder } from "../runner/folders.ts";
import { root } from "../runner/selection.ts";

const lines = readFileSync(join(root, "spec/unit/command-lines.fixture"), "utf8").trimEnd().split("\n");

async function outcome(shell: string, line: string) {
  const top = makeFolder();
  try {
    for (const folder of ["work/d/e", "bin"]) mkdirSync(join(top, folder), { recursive: true });
    for (const file of ["a.txt", "b.txt", "c d.txt", ".hidden", "d/x.c"])
      writeFileSync(join(top, "work", file), "");
    symlinkSync("d/e", join(top, "work/link"));
    writeFileSync(join(top, "bin/show"), `#!/bin/sh\nfor a; do printf '[%s]' "$a"; done; echo\n`, {
      mode: 0o755,
    });
    const { stdout, exitCode } = await execa(
      shell,
      ["-c", line.replaceAll("⏎", "\n"), "name", "one", "t w o"],
      {
        cwd: join(top, "work"),
        env: { PATH: `${top}/bin:/usr/bin:/bin`, HOME: top },
        extendEnv: false,
        stdin: "ignore",
        reject: false,
      },
    );
    return { out: stdout.replaceAll(top, "TOP"), exitCode };
  } finally {
    removeFolder(top);
  }
}

test.concurrent.for(lines)("%s", async (line) => {
  expect(await outcome(limpet, line)).toEqual(await outcome("/bin/sh", line));
});
