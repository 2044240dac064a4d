/** Each path of job control, on a real terminal. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { limpet } from "../runner/executables.ts";
import { ctrl, startShell } from "./terminal.ts";

// `job NAME [FIRST [PROGRAM]]` runs FIRST, leaves its pid in the file NAME, and becomes PROGRAM or sleeps.
const files = { job: `#!/bin/sh\neval "$2"\necho $$ > $1.new; mv $1.new $1; exec \${3:-sleep 600}\n` };

function status(pid) {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, "utf8");
    const [state, , group, , , foreground] = line.slice(line.lastIndexOf(")") + 2).split(" ");
    return { state, group: Number(group), hasTerminal: group === foreground };
  } catch {
    return { state: "Z" };
  }
}

async function pidOf(t, name) {
  await t.until(() => existsSync(join(t.home, name)), name);
  const pid = Number(readFileSync(join(t.home, name), "utf8"));
  onTestFinished(() => void (status(pid).state === "Z" || process.kill(pid, "SIGKILL")));
  return pid;
}

async function start(t, line, name) {
  await t.atPrompt();
  t.type(`${line}\r`);
  return pidOf(t, name);
}

const reaches = (t, pid, state) => t.until(() => status(pid).state === state, `state ${state}`);

async function press(t, key) {
  await t.until(() => !t.emulator.modes.bracketedPasteMode, "the editor's end");
  t.type(ctrl(key));
  await t.atPrompt();
}

test("a pipeline is one group that has the terminal, and Ctrl-C ends it and the rest of its line", async () => {
  const t = await startShell({ files });
  const [a, b] = [await start(t, "./job a | ./job b; touch later", "a"), await pidOf(t, "b")];
  expect([status(a), status(b)]).toMatchObject(Array(2).fill({ group: a, hasTerminal: true }));
  await press(t, "c");
  expect(t.lines().at(-1)).toContain("[130]");
  expect([status(a).state, status(b).state, existsSync(join(t.home, "later"))]).toEqual(["Z", "Z", false]);
});

test("Ctrl-Z, jobs, bg, fg and kill", async () => {
  const t = await startShell({ files });
  const a = await start(t, "./job a", "a");
  await press(t, "z");
  await t.shows(/\[1\]\+ +Stopped +\.\/job a/);
  expect([status(a).state, await t.run("echo $?")]).toEqual(["T", "148"]);
  expect(await t.run("./job b &")).toMatch(/^\[2\] \d+$/);
  const b = await pidOf(t, "b");
  expect(await t.run("echo $!; jobs")).toMatch(
    new RegExp(String.raw`^${b}\n\[1\]\+ +Stopped +./job a\n\[2\]- +Running +./job b &$`),
  );
  expect(await t.run("bg")).toBe("[1]+ ./job a &");
  await reaches(t, a, "S");
  t.type("fg %2\r");
  await t.until(() => status(b).hasTerminal);
  await press(t, "z");
  expect(await t.run("kill %1 %2; wait")).toMatch(/Terminated +\.\/job a\n.*Terminated +\.\/job b$/);
  expect(await t.run("jobs; fg")).toBe("limpet: fg: no current job");
});

test("a background job that ends or wants the terminal is told of", async () => {
  const t = await startShell({ files });
  const reader = await start(t, "./job a : 'sed s/ing.in/ing-out/' &", "a");
  await t.shows(/\[1\]\+ +Stopped \(tty input\)/);
  t.type("fg\r");
  await t.until(() => status(reader).hasTerminal);
  t.type("going in\r");
  await t.showsLine("going-out");
  await press(t, "d");
  await reaches(t, await start(t, "true && ./job b : false &", "b"), "Z");
  await t.shows(/\[1\]\+ +Exit 1 +true && \.\/job b/);
});

test("news of a job, and what a handler prints, go above the entry that is being typed", async () => {
  const t = await startShell({ files });
  await t.run('(begin (sigaction SIGUSR1 (lambda (_) (display "heard\\n"))) (values))');
  const a = await start(t, "./job a &", "a");
  await t.atPrompt();
  t.type("(list 1\r");
  await t.shows("(list 1");
  process.kill(a, "SIGTERM");
  await t.shows(/\d\n\[1\]\+ +Terminated +\.\/job a\n~. \(list 1$/);
  process.kill(t.pid, "SIGUSR1");
  await t.shows(/job a\nheard\n~. \(list 1$/);
  t.type("2)\r");
  await t.showsLine("$1 = (1 2)");
});

test("the terminal's modes are the job's own while it runs, and come back if it stops or is killed", async () => {
  const t = await startShell({ files: { ...files, resumed: "read x; stty; exec sleep 600" } });
  const echoes = async () => !(await t.run("stty")).includes("-echo");
  const a = await start(t, "./job a 'stty -echo' 'sh resumed'", "a");
  await press(t, "z");
  expect(await echoes()).toBe(true);
  t.type("fg\r");
  await t.until(() => status(a).hasTerminal);
  t.type("\r");
  await t.shows(/^-echo$|^-.* -echo\b/m);
  process.kill(a, "SIGKILL");
  await t.showsLine("Killed");
  expect(await echoes()).toBe(true);
  await t.run("stty -echo");
  expect(await echoes()).toBe(false);
});

test("stopping a program ends the loop that it is in", async () => {
  const t = await startShell({ files });
  const a = await start(t, "for i in a b; do ./job $i; done", "a");
  await press(t, "z");
  t.type("fg\r");
  await t.until(() => status(a).hasTerminal && status(a).state === "S");
  await press(t, "c");
  expect([await t.run("jobs"), existsSync(join(t.home, "b"))]).toEqual(["", false]);
});

test("Ctrl-C stops Scheme loops, their programs, substitutions and wait, and never the shell", async () => {
  const t = await startShell({ files, columns: 200 });
  const ready = (name) => `(call-with-output-file "${name}" (lambda (p) (write 'x p)))`;
  const interrupt = async (line, name) => {
    await t.atPrompt();
    t.type(`${line}\r`);
    await t.until(() => existsSync(join(t.home, name)) && status(t.pid).hasTerminal, name);
    await press(t, "c");
    expect(await t.run("echo $?")).toBe("130");
  };
  const loop = `(while #t (catch #t (lambda () ${ready("a")} (let l () (l))) list))`;
  await interrupt(`(dynamic-wind list (lambda () ${loop}) (lambda () (display "unwound")))`, "a");
  await t.shows("unwound\n");
  await interrupt(`(begin ${ready("b")} (sleep 600))`, "b");
  await interrupt("(run (./job c))", "c");
  await interrupt("echo $(./job d)", "d");
  await interrupt("./job e & wait", "e");
  const states = await Promise.all(["c", "d", "e"].map(async (name) => status(await pidOf(t, name)).state));
  expect(states.map((state) => state === "Z")).toEqual([true, true, false]);
  for (const signal of ["SIGTERM", "SIGQUIT", "SIGTSTP"]) process.kill(t.pid, signal);
  expect(await t.run("grep SigIgn /proc/self/status")).toMatch(/^SigIgn:\s+\w+[08]0{7}$/);
});

test("a program that Scheme runs with a time limit can read the terminal", async () => {
  const t = await startShell({ files });
  const pid = await start(t, '(run/line (./job a : "head -n 1") #:timeout 600)', "a");
  await t.until(() => status(pid).hasTerminal);
  t.type("typed\r");
  await t.showsLine('$1 = "typed"');
});

test("a program that Scheme runs cannot leave the shell waiting by stopping itself", async () => {
  const t = await startShell();
  expect(await t.run('(run/line (sh -c "kill -STOP $$; echo on"))')).toBe('$1 = "on"');
});

test("SIGHUP reaches every job that has not been disowned", async () => {
  const t = await startShell({ files });
  const stopped = await start(t, "./job a", "a");
  await press(t, "z");
  const background = await start(t, "./job b &", "b");
  const disowned = await start(t, "./job c & disown %3", "c");
  const foreground = await start(t, "./job d", "d");
  process.kill(t.pid, "SIGHUP");
  expect((await t.exited()).signal).toBe(1);
  for (const pid of [stopped, background, foreground]) await reaches(t, pid, "Z");
  expect(status(disowned).state).not.toBe("Z");
});

test("leaving warns once of stopped jobs, ends them, and leaves running ones", async () => {
  const t = await startShell({ files });
  const running = await start(t, "./job a &", "a");
  const stopped = await start(t, "./job b", "b");
  await press(t, "z");
  expect(await t.run("exit")).toBe("There are stopped jobs.");
  t.type("(exit 5)\r");
  expect((await t.exited()).exitCode).toBe(5);
  await reaches(t, stopped, "Z");
  expect(status(running).state).not.toBe("Z");
});

test("a parent without job control gets its terminal back, and exec leaves no signal ignored", async () => {
  const script = `${limpet}; read x; echo "got $x"`;
  const t = await startShell({ program: "/bin/sh", args: ["-c", script] });
  expect(await t.run("exec nothing-at-all")).toBe("limpet: exec: nothing-at-all: not found");
  t.type("exec grep SigIgn /proc/self/status\r");
  await t.shows(/^SigIgn:\s+\w+[08]0{7}$/m);
  t.type("it\r");
  await t.showsLine("got it");
});
