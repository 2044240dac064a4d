/**
 * Crosses ways of waiting with ways of ending and with places to run. However they meet, the status must be right,
 * the clean-ups must run, and no process may be left. By default each ending meets each place once, with a wait
 * that the seed picks. `make test-crossings` runs them all, and SEED changes the picks and the timing.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { limpet } from "../runner/executables.ts";

const WAITS = {
  pipe: `(read-line (car ends))`,
  // Only a signal or a time-out gives up on output that nobody reads, so this output is not kept in a buffer.
  "stalled reader": `(while #t (send (cdr sockets) (make-u8vector 9999)))`,
  "FIFO for input": `(open-input-file "fifo")`,
  "FIFO for output": `(open-output-file "fifo")`,
  lock: `(with-lock-file "lock" (with-lock-file "lock" #:wait #t #t))`,
  child: `(run (| (sleep 600) (cat)))`,
  "stubborn child": `(run (sh -c "trap '' TERM; exec sleep 600") #:timeout 600)`,
  sleep: `(while #t (sleep 600))`,
  socket: `(recv! (car sockets) (make-u8vector 1))`,
  "busy loop": `(while #t (false-if-exception (let spin () (spin))))`,
};

/** `afterLimit` is the script's status when a limit inside the place runs out, and nothing there catches it. */
const PLACES = {
  script: { code: `(work)`, afterLimit: 124 },
  stage: { code: `(run (| (begin (work)) (cat)))`, afterLimit: 124 },
  "parallel call": { code: `(parallel-map (lambda (_) (work)) '(1))`, afterLimit: 124 },
  "cron job": {
    code: `(run-scheduler (cron-job "* * * * * *" work) #:until (lambda () (file-exists? "entered")))`,
    afterLimit: 0,
  },
  thread: { code: `(join-thread (call-with-new-thread work))`, afterLimit: 0 },
  "clean-up": { code: `(dynamic-wind list list work)`, afterLimit: 124 },
};

const ENDINGS = {
  signal: { signal: "SIGTERM", status: "SIGTERM" },
  error: { signal: "SIGUSR1", status: 1 },
  exit: { signal: "SIGUSR2", status: 7 },
  "outer limit": { status: 124 },
  "inner limit": {},
};

function script({ wait, place, ending, chance }) {
  const limit = (name) => (ending === name ? (place === "cron job" ? 1 : 0.1) + chance : "#f");
  return `(use-modules (ice-9 threads) (srfi srfi-4))
(define ends (pipe))
(define sockets (socketpair AF_UNIX SOCK_STREAM 0))
(mknod "fifo" 'fifo #o600 0)
(at-exit (lambda () (ensure-file "hook")))
(sigaction SIGUSR1 (lambda (signal) (abort-to-prompt 'top (lambda () (error "stop")))))
(sigaction SIGUSR2 (lambda (signal) (abort-to-prompt 'top (lambda () (exit 7)))))
(define (work)
  (with-timeout ${limit("inner limit")}
    (dynamic-wind list
                  (lambda () (ensure-file "entered") ${WAITS[wait]})
                  (lambda () (ensure-file "inner")))))
(with-temp-dir (folder #:in ".")
  (call-with-prompt 'top
    (lambda () (with-timeout ${limit("outer limit")} ${PLACES[place].code}))
    (lambda (rest end) (end))))
`;
}

function liveProcessesOf(session) {
  return readdirSync("/proc").flatMap((pid) => {
    try {
      const [state, , , itsSession] = readFileSync(`/proc/${pid}/stat`, "latin1")
        .split(") ")
        .at(-1)
        .split(" ");
      return state !== "Z" && Number(itsSession) === session ? Number(pid) : [];
    } catch {
      return [];
    }
  });
}

async function cross(crossing) {
  const { place, ending, chance } = crossing;
  const { signal, status = PLACES[place].afterLimit } = ENDINGS[ending];
  const cwd = mkdtempSync(join(tmpdir(), "limpet-crossing-"));
  const has = (name) => existsSync(join(cwd, name));
  writeFileSync(join(cwd, "t.scm"), script(crossing));
  const child = spawn(limpet, ["t.scm"], { cwd, detached: true, stdio: ["ignore", "ignore", "pipe"] });
  let err = "";
  child.stderr.on("data", (text) => (err += text));
  const ended = once(child, "exit").then(([code, killer]) => code ?? killer);
  try {
    if (signal !== undefined) {
      await vi.waitUntil(() => has("entered"), { timeout: 30_000, interval: 5 });
      await pause(100 * chance ** 3);
      child.kill(signal);
      // It takes a second one to cut a clean-up short.
      if (signal === "SIGTERM" && place === "clean-up") await pause(1000).then(() => child.kill(signal));
    }
    expect(await Promise.race([ended, pause(30_000, "no end", { ref: false })]), err).toBe(status);
    // Only a signal unwinds the other threads of a script that is ending.
    const unwinds = place !== "thread" || ending === "signal" || ending === "inner limit";
    if (has("entered") && unwinds) await vi.waitUntil(() => has("inner"), { timeout: 5000 });
    expect(has("hook"), err).toBe(true);
    expect(readdirSync(cwd).filter((name) => name.startsWith("limpet-"))).toEqual([]);
    await vi.waitFor(() => expect(liveProcessesOf(child.pid)).toEqual([]), { timeout: 5000 });
  } finally {
    for (const pid of liveProcessesOf(child.pid)) process.kill(pid, "SIGKILL");
    rmSync(cwd, { recursive: true, force: true });
  }
}

let seed = Number(process.env.SEED ?? 1);
const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;

const waits = Object.keys(WAITS);
let turn = Math.floor(random() * waits.length);
for (const place of Object.keys(PLACES)) {
  for (const ending of Object.keys(ENDINGS)) {
    turn += 1 + Math.floor(random() * 2);
    for (const wait of process.env.CROSSINGS === "all" ? waits : [waits[turn % waits.length]]) {
      const chance = Math.round(random() * 100) / 200;
      test.concurrent(`${ending} ends a wait on a ${wait} in a ${place}`, () =>
        cross({ wait, place, ending, chance }),
      );
    }
  }
}
