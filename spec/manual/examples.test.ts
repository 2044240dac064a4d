/** Runs every example of the README and the manual. PAGE=word keeps the pages whose names hold the word. */
import { describe, test } from "vitest";
import { nodeIsShared } from "../runner/executables.ts";
import { pages, readPage } from "./pages.ts";
import { type Page, parsePage } from "./parse.ts";
import { runExample } from "./run.ts";

function testPage({ examples, notRun }: Page): void {
  for (const { place, reason } of notRun) test.skip(`${place} is not run: ${reason}`);
  for (const example of examples) {
    const skip = nodeIsShared && example.text.includes("--bundle");
    // A terminal is closed by a hook that cannot tell concurrent tests apart.
    test(example.place, { concurrent: example.language !== "prompt", skip }, async ({ expect }) => {
      const { actual, shown } = await runExample(example);
      expect(actual).toBe(shown);
    });
  }
}

describe("examples", () => {
  for (const path of pages.filter((page) => page.includes(process.env.PAGE ?? ""))) {
    try {
      testPage(parsePage(readPage(path), path));
    } catch (error) {
      test(path, () => Promise.reject(error));
    }
  }
});
