/** Makes the inputs of the shell workloads, the same each time. */
import { appendFileSync, existsSync, linkSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PAGES = [
  "/",
  "/index.html",
  "/api/users",
  "/api/orders/recent",
  "/static/app.js",
  "/login",
  "/search?q=tide",
];
const STATUSES = [200, 200, 200, 200, 200, 304, 404, 500];

/** Writes `LINES.log`, in the common format of web servers. */
export function writeLog(folder: string, lines: number): void {
  const path = join(folder, `${lines}.log`);
  if (existsSync(path)) return;
  let seed = 1;
  const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
  const line = () => {
    const time = [24, 60, 60].map((limit) => `${below(limit)}`.padStart(2, "0")).join(":");
    const request = `${below(5) === 0 ? "POST" : "GET"} ${PAGES[below(PAGES.length)]} HTTP/1.1`;
    const outcome = `${STATUSES[below(STATUSES.length)]} ${below(50_000)}`;
    return `10.0.${below(8)}.${below(250)} - - [12/Mar/2024:${time} +0000] "${request}" ${outcome}\n`;
  };
  for (let left = lines; left > 0; left -= 10_000) {
    appendFileSync(path, Array.from({ length: Math.min(left, 10_000) }, line).join(""));
  }
}

/** Makes `tree`: 100,000 files in 1,000 folders. A folder's files are links to one, which is quicker to make. */
export function makeTree(folder: string): void {
  for (let leaf = 0; leaf < 1000; leaf++) {
    const place = join(folder, "tree", `project-${leaf % 40}`, `part-${leaf}`);
    mkdirSync(place, { recursive: true });
    writeFileSync(join(place, "file-0.txt"), "x".repeat(leaf));
    for (let file = 1; file < 100; file++)
      linkSync(join(place, "file-0.txt"), join(place, `file-${file}.txt`));
  }
}

export function writeEmptyScripts(folder: string): void {
  writeFileSync(join(folder, "empty.scm"), "");
  writeFileSync(join(folder, "empty.js"), "");
}

/** Writes `long.scm`: the template, over and over with fresh names, up to 1,000 lines. */
export function writeLongScript(folder: string, template: string): void {
  const copies = Math.ceil(1000 / (template.split("\n").length - 1));
  const parts = Array.from({ length: copies }, (_, copy) => template.replaceAll("NTH", `${copy}`));
  writeFileSync(join(folder, "long.scm"), parts.join(""));
}
