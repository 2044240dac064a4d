import { readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { checkKeys, showsEntry, startEditor } from "./editor.ts";
import { ctrl, keys, meta } from "./terminal.ts";

const FILE = ".local/state/limpet/history";
const { up, down } = keys;

function withHistory(...texts: string[]) {
  return { files: { [FILE]: texts.map((text) => `${JSON.stringify({ time: 1, text })}\n`).join("") } };
}

test("Up and Down step through what starts with the typed text", async () => {
  const t = await startEditor(
    withHistory("echo 'a b'", "(list 1\n      2)", "ls -l", "echo two", "echo two"),
  );
  await checkKeys(t, [
    [up, "echo two‸"],
    [up + up, "ls -l‸"],
    [up + up + up, "(list 1\n      2)‸"],
    [up + up + up + keys.left + up, "(list 1‸\n      2)"],
    [up.repeat(9), "echo 'a b'‸"],
    [up + up + down, "echo two‸"],
    [`ec${up}${up}`, "echo 'a b'‸"],
    [`ec${up}${down}x`, "ecx‸"],
    [`cat ${meta(".")}${meta(".")}`, "cat -l‸"],
    [`cat ${meta(".").repeat(9)}`, "cat 'a b'‸"],
  ]);
});

test("a suggestion is grey, and is only run once it is taken", async () => {
  const t = await startEditor(withHistory("echo old", "echo one two"));
  t.type("echo o");
  await showsEntry(t, "echo o‸ne two");
  expect(t.cellAt("ne two").getFgColor()).toBe(8);
  t.type(meta("f"));
  await showsEntry(t, "echo one‸ two");
  await t.submit("\r");
  t.type("echo ol");
  await showsEntry(t, "echo ol‸d");
  await t.submit(`${keys.right}\r`);
  expect(t.screen()).toBe("> echo one\none\n> echo old\nold\n>");
});

test("Ctrl-R searches", async () => {
  const t = await startEditor(withHistory("echo Apple", "echo pear", "echo apple pie"));
  const search = ctrl("r");
  await checkKeys(t, [
    [`${search}app`, "echo ‸apple pie\nsearch: app_"],
    [`${search}app${search}`, "echo ‸Apple\nsearch: app_"],
    [`${search}app${search}${ctrl("s")}`, "echo ‸apple pie\nsearch: app_"],
    [`${search}App`, "echo ‸Apple\nsearch: App_"],
    [`${search}peak`, "echo ‸pear\nfailed search: peak_"],
    [`${search}peak${keys.backspace}${ctrl("e")}s`, "echo pears‸"],
    [`mine${search}pear${ctrl("g")}`, "mine‸"],
    [`${search}pear\x1b`, "echo pear‸"],
  ]);
  await t.submit(`${search}pie\r`);
  expect(t.lines().slice(-3)).toEqual(["> echo apple pie", "apple pie", ">"]);
});

test("control characters in the history are shown, not sent", async () => {
  const t = await startEditor(withHistory("echo \x1b[2J\x07\x9b"));
  await checkKeys(t, [
    [up, "echo ^[[2J^G<009b>‸"],
    ["ec", "ec‸ho ^[[2J^G<009b>"],
  ]);
  expect(await t.run("history")).toContain("^[[2J^G");
  expect(t.raw).not.toMatch(/\x1b\[2J|\x07|\x9b/);
});

test("the file is private, shared, and written before a command runs", async () => {
  const first = await startEditor();
  const second = await startEditor({ home: first.home });
  await second.run("echo from second");
  await first.run("echo from first");
  await first.run(" echo secret");
  await checkKeys(second, [
    [up, "echo from second‸"],
    [`${ctrl("r")}first`, "echo from ‸first\nsearch: first_"],
  ]);
  first.type("kill -9 $$\r");
  expect((await first.exited()).signal).toBe(9);
  const third = await startEditor({ home: first.home });
  await checkKeys(third, [
    [up, "kill -9 $$‸"],
    [up + up, "echo from first‸"],
    [up + up + up, "echo from second‸"],
  ]);
  expect(statSync(`${first.home}/${FILE}`).mode & 0o777).toBe(0o600);
  expect(readFileSync(`${first.home}/${FILE}`, "utf8")).not.toContain("secret");
});

test("a shell that is killed amid a burst of entries has kept, once each, all that it ran", async () => {
  const busy = await startEditor({ files: { ran: "", ...withHistory().files } });
  const read = (name: string) => readFileSync(`${busy.home}/${name}`, "utf8").split("\n").slice(0, -1);
  const entries = Array.from({ length: 150 }, (_, n) => `echo ${n} >> ran`);
  busy.type(entries.map((entry) => `${entry}\r`).join(""));
  await expect.poll(() => read("ran").length, { interval: 1, timeout: 20_000 }).toBeGreaterThan(20);
  process.kill(busy.pid, "SIGKILL");
  await busy.exited();

  const kept = read(FILE).flatMap((line) => JSON.parse(line).text ?? []);
  expect(kept).toEqual(entries.slice(0, kept.length));
  expect(kept.length).toBeGreaterThanOrEqual(read("ran").length);
  const next = await startEditor({ home: busy.home });
  await checkKeys(next, [[up, `${kept.at(-1)}‸`]]);
});

test("history works where it cannot be saved", async () => {
  const t = await startEditor({ files: { ".local": "a file, where a folder is needed" } });
  expect(await t.run("echo kept")).toBe("kept");
  await checkKeys(t, [[up, "echo kept‸"]]);
});
