/** `--profile`. The process that was started writes the report when it ends. */
import { close, O_CREAT, O_TRUNC, O_WRONLY, open, writeFully } from "../../../posix/descriptors.ts";
import { Errno, strerror } from "../../../posix/errno.ts";
import { getcwd } from "../../../posix/files.ts";
import { encodeText } from "../../../posix/text.ts";
import { call } from "../../runtime/control/machine.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { libraryValue } from "../../runtime/modules/registry.ts";
import type { Str } from "../../runtime/values/string.ts";
import { forReal } from "../../system/dry-run.ts";
import { atExit } from "../../system/exit.ts";
import { UsageError } from "../../system/usage-error.ts";

export function reportProfileTo(file: string): void {
  const path = file.startsWith("/") ? file : `${getcwd()}/${file}`;
  function save(text: string, failure: (message: string) => unknown): void {
    try {
      forReal(() => {
        const fd = open(path, O_WRONLY | O_CREAT | O_TRUNC);
        try {
          writeFully(fd, encodeText(text));
        } finally {
          close(fd);
        }
      });
    } catch (error) {
      throw error instanceof Errno ? failure(`cannot write ${file}: ${strerror(error.errno)}`) : error;
    }
  }
  save("", (message) => new UsageError(message));
  const finish = call(libraryValue("statprof internal reports", "start-whole-profile"));
  atExit(() => save((call(finish) as Str).text, (message) => miscError("~A", [message], false)));
}
