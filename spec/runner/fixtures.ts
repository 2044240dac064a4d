/** Cases that a test runs for itself, because they need something set up first or may have to be skipped. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { limpet } from "./executables.ts";
import { type Case, parseCases } from "./parse.ts";
import { runCase } from "./run.ts";
import { root } from "./selection.ts";

/** `path` is from the project's root. */
export function readCases(path: string): Case[] {
  return parseCases(readFileSync(join(root, path), "utf8"), path);
}

/** Runs the case after the bash commands `setUp`, and expects its output and the status 0. */
export async function expectSuccess(spec: Case, setUp: string): Promise<void> {
  const { out, err, status } = await runCase({ ...spec, run: `${setUp}\n${spec.run}` }, limpet);
  expect({ out, status }, err).toEqual({ out: spec.out, status: 0 });
}
