/** The branch that a folder is on. It is read from HEAD, so no size of repository can slow it, and git is never run. */
import { unlessFailing } from "../../posix/errno.ts";
import { fileType, S_IFDIR, S_IFREG, tryStat } from "../../posix/files.ts";
import { decodeText } from "../../posix/text.ts";
import { readWholeFile } from "../system/files/opening.ts";

const LONGEST_FILE = 4096;

/** A commit that is on no branch is given by the start of its name. */
export function gitBranch(folder: string): string | undefined {
  for (; ; folder = folder.slice(0, folder.lastIndexOf("/"))) {
    const place = `${folder}/.git`;
    const type = fileType(unlessFailing(() => tryStat(place)));
    if (type !== undefined) {
      // In a worktree or a submodule, .git is a file that says where the real folder is.
      const link = type === S_IFDIR ? place : /^gitdir: (.+)/.exec(smallFile(place))?.[1];
      const head =
        link === undefined ? "" : smallFile(`${link.startsWith("/") ? "" : `${folder}/`}${link}/HEAD`);
      return /^ref: (?:refs\/heads\/)?(.+)/.exec(head)?.[1] ?? /^[\da-f]{7}/.exec(head)?.[0];
    }
    if (!folder.includes("/")) return undefined;
  }
}

function smallFile(path: string): string {
  const read = () => {
    const status = tryStat(path);
    return fileType(status) === S_IFREG && status!.size <= LONGEST_FILE
      ? decodeText(readWholeFile(path))
      : "";
  };
  return unlessFailing(read) ?? "";
}
