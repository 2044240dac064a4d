/** How soon the prompt answers, on a pseudo-terminal. */
import { spawn } from "node-pty";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const RUNS = 15;
/** The editor asks for bracketed paste once it has drawn the prompt. */
const READY = "\x1b[?2004h";

function start(program: string, args: string[], home: string, history = "") {
  const began = performance.now();
  const env = { PATH: process.env.PATH, HOME: home, LANG: "C.UTF-8", LIMPET_HISTORY: history };
  const terminal = spawn(program, args, { name: "xterm-256color", cwd: home, env });
  const ended = new Promise((done) => terminal.onExit(done));
  /** Gives the milliseconds from `since` until `wanted` arrives. */
  const timeTo = (wanted: string, since: number) =>
    new Promise<number>((done, fail) => {
      let seen = "";
      const listener = terminal.onData((data) => {
        if (!(seen += data).includes(wanted)) return;
        listener.dispose();
        done(performance.now() - since);
      });
      void ended.then(() => fail(new Error(`${program} ended without printing ${JSON.stringify(wanted)}`)));
    });
  return {
    first: (wanted: string) => timeTo(wanted, began),
    answer(keys: string, wanted: string) {
      const time = timeTo(wanted, performance.now());
      terminal.write(keys);
      return time;
    },
    close: () => (terminal.kill("SIGHUP"), ended),
  };
}

const median = (times: number[]) => times.toSorted((a, b) => a - b)[times.length >> 1];

export async function reportPrompt(executable: string): Promise<void> {
  const limpet = resolve(executable);
  const home = mkdtempSync(join(tmpdir(), "limpet-bench-"));
  const [node, prompt, key, tab]: number[][] = [[], [], [], []];
  try {
    const history = join(home, "history");
    const entry = (i: number) =>
      `${JSON.stringify({ time: 1790000000 + i, text: `git commit -m 'change ${i}'` })}\n`;
    writeFileSync(history, Array.from({ length: 100_000 }, (_, i) => entry(i)).join(""));
    writeFileSync(join(home, "bare.js"), 'require("fs").writeSync(1, "ready")');
    mkdirSync(join(home, "many"));
    for (let i = 0; i < 10_000; i++) writeFileSync(join(home, `many/file-${i}`), "");
    for (let run = 0; run < RUNS; run++) {
      for (const [times, program, args, wanted] of [
        [node, process.execPath, ["bare.js"], "ready"],
        [prompt, limpet, [], READY],
      ] as const) {
        const started = start(program, [...args], home);
        times.push(await started.first(wanted));
        await started.close();
      }
    }
    const shell = start(limpet, [], home, history);
    await shell.first(READY);
    await shell.answer("cd many\r", READY);
    for (let run = 0; run < RUNS; run++) {
      key.push(await shell.answer("Z", "Z"));
      await shell.answer("\x15cat ", "cat");
      tab.push(await shell.answer("\t", "of 10000"));
      await shell.answer("\x03", READY);
    }
    await shell.close();
  } finally {
    rmSync(home, { recursive: true });
  }
  console.log(`
| The prompt | ${executable} | Target |
|---|---|---|
| The first prompt, as a ratio to bare Node's ${median(node).toFixed(0)} ms | ${(median(prompt) / median(node)).toFixed(2)} | 1.50 |
| A key echoed, with 100,000 entries of history | ${median(key).toFixed(1)} ms | 10 ms |
| Tab in a folder of 10,000 files | ${median(tab).toFixed(0)} ms | 100 ms |`);
}
