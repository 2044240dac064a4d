/** Every page can be reached, and every link inside the project leads somewhere. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../runner/selection.ts";
import { pages, readPage, referencePages } from "./pages.ts";

const prose = (path) => readPage(path).replace(/^```[^]*?^```/gm, "");

function anchors(path) {
  const headings = prose(path).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function links(path) {
  const targets =
    prose(path)
      .replace(/`[^`\n]*`/g, "")
      .match(/(?<=\]\()[^)\s]+(?=\))/g) ?? [];
  return targets
    .filter((target) => !target.includes("://"))
    .map((target) => target.split("#"))
    .map(([file, anchor]) => ({ file: file ? join(dirname(path), file) : path, anchor }));
}

const all = [...pages, ...referencePages];

test.each(all)("the links of %s", (path) => {
  const leads = ({ file, anchor }) =>
    existsSync(join(root, file)) && (!anchor || anchors(file).includes(anchor));
  expect(links(path).filter((link) => !leads(link))).toEqual([]);
});

test("the README lists every page", () => {
  const listed = links("README.md").map(({ file }) => file);
  expect(all.filter((path) => path !== "README.md" && !listed.includes(path))).toEqual([]);
});
