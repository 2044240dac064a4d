/** `on-host`, against a real sshd on loopback that has its own keys and settings. */
import { existsSync, readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { parseCases } from "../runner/parse.ts";
import { runCase } from "../runner/run.ts";
import { root } from "../runner/selection.ts";

const limpet = resolve(process.env.LIMPET || join(root, "build/limpet"));
// Started by root, sshd insists on the folder that its service makes.
const canServe = existsSync("/usr/sbin/sshd") && (process.getuid?.() !== 0 || existsSync("/run/sshd"));

function freePort(): Promise<number> {
  return new Promise((done) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => done(port));
    });
  });
}

test.skipIf(!canServe && !process.env.CI)("a form runs on another host as it would here", async () => {
  const fixture = join(root, "spec/unit/on-host.fixture");
  const [spec] = parseCases(readFileSync(fixture, "utf8"), fixture);
  const { out, err, status } = await runCase(
    { ...spec, run: `PORT=${await freePort()}\n${spec.run}` },
    limpet,
  );
  expect({ out, status }, err).toEqual({ out: spec.out, status: 0 });
});
