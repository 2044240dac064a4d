/** Edits long.scm through the language server, and writes the median seconds until its diagnostics to standard error. */
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { LanguageClient } from "../runner/language-client.ts";

const EDITS = 9;

const client = new LanguageClient(process.argv[2], ".");
const uri = pathToFileURL("long.scm").href;
const text = readFileSync("long.scm", "utf8");
await client.ask("initialize", { capabilities: {} });
client.notify("initialized", {});
client.notify("textDocument/didOpen", { textDocument: { uri, version: 0, text } });
await client.diagnostics(uri, 0);
// A person takes a moment to start typing, and the server warms up meanwhile.
await setTimeout(1000);
const seconds = [];
for (let version = 1; version <= EDITS; version++) {
  const start = performance.now();
  const contentChanges = [{ text: `${text}(mistake-${version})\n` }];
  client.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  const diagnostics = await client.diagnostics(uri, version);
  seconds.push((performance.now() - start) / 1000);
  if (!diagnostics.at(-1).message.includes(`mistake-${version}`))
    throw new Error("the mistake was not found");
}
await client.ask("shutdown");
await client.exit();
console.error(seconds.sort((a, b) => a - b)[EDITS >> 1]);
