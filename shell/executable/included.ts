/** What `--include` adds to a program: files and folders of data, and source files that are loaded by a computed name. */
import { resolve } from "node:path";
import { readFile } from "../../posix/descriptors.ts";
import { Errno, strerror } from "../../posix/errno.ts";
import { fileType, entriesOf, realpath, S_IFDIR, S_IFREG, stat } from "../../posix/files.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { UsageError } from "../system/usage-error.ts";
import type { Sources } from "./sources.ts";

const SOURCE_NAME = /\.(scm|sld|sls|ss)$/;

export class Included {
  /** Of every file and folder, by full name. */
  readonly modes = new Map<string, number>();
  readonly contents = new Map<string, Buffer>();

  /** `output` is the executable that is being replaced, which may lie in an included folder. */
  constructor(
    private readonly sources: Sources,
    private readonly output: string | undefined,
  ) {}

  /** `above` has the real names of the folders that `name` was found in. Links are followed. */
  add(name: string, above: readonly string[] = []): void {
    const refusal = (reason: string) => new UsageError(`cannot include ${name}: ${reason}`);
    try {
      const [path, real, status] = [resolve(name), realpath(name), stat(name)];
      if (real === this.output) return;
      if (above.includes(real)) throw refusal("it is a link to a folder that holds it");
      this.modes.set(path, status.mode & 0o777);
      if (fileType(status) === S_IFDIR) {
        for (const inner of entriesOf(name).sort()) this.add(`${name}/${inner}`, [...above, real]);
        return;
      }
      if (fileType(status) !== S_IFREG) throw refusal("it is not a regular file or a folder");
      this.contents.set(path, readFile(name));
    } catch (thrown) {
      throw thrown instanceof Errno ? refusal(strerror(thrown.errno)) : thrown;
    }
    this.addAsSource(name, above.length === 0);
  }

  /** A file that is named by itself may be Scheme under any name. It is an error only if it claims to be, and is not. */
  private addAsSource(name: string, isNamed: boolean): void {
    if (isNamed && SOURCE_NAME.test(name)) this.sources.add(name);
    else if (isNamed || SOURCE_NAME.test(name)) {
      try {
        attempt(
          () => this.sources.add(name),
          () => {},
        );
      } catch (thrown) {
        if (!(thrown instanceof UsageError)) throw thrown;
      }
    }
  }
}
