/** A local web server for a workload to talk to. */
import { execaSync } from "execa";
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

const SERVER = `
  const { renameSync, writeFileSync } = require("node:fs");
  const server = require("node:http").createServer((request, response) => response.end(request.url.repeat(100)));
  server.listen(0, "127.0.0.1", () => {
    writeFileSync("url.new", "http://127.0.0.1:" + server.address().port + "/page");
    renameSync("url.new", "url");
  });`;

/** Writes its URL to the file "url" in `folder`. It ends when this process does. */
export function startWebServer(folder: string): void {
  const server = spawn(process.execPath, ["-e", SERVER], { cwd: folder, stdio: "ignore" });
  server.unref();
  process.on("exit", () => server.kill());
  for (let tries = 0; !existsSync(join(folder, "url")); tries++) {
    if (tries === 200) throw new Error("the web server did not start");
    execaSync("sleep", ["0.05"]);
  }
}
