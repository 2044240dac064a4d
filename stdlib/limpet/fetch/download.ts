/** Saving a body as a file. */
import type * as Crypto from "node:crypto";
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { call, libraryValue } from "../../../shell/api/control.ts";
import { currentErrorPort, Port } from "../../../shell/api/ports.ts";
import { type Procedure, Str, UNSPECIFIED } from "../../../shell/api/values.ts";
import { sizeText } from "../display/sizes.ts";
import { ProgressBar } from "../parallel/progress-bar.ts";
import type { Body } from "./body.ts";
import { fetchError, type Target } from "./values.ts";

const REDRAW_MS = 100;

export interface Download {
  readonly path: string;
  readonly sha256: string | undefined;
  readonly showsProgress: boolean;
}

/** The file is replaced only when all of the body has come, and has the right digest. */
export function save(body: Body, target: Target, { path, sha256, showsProgress }: Download): void {
  const hash =
    sha256 === undefined ? undefined : (require("node:crypto") as typeof Crypto).createHash("sha256");
  const errors = currentErrorPort.get();
  const bar = new ProgressBar(
    showsProgress && errors instanceof Port ? errors : undefined,
    body.progress.total,
  );
  const write: Procedure = (_depth, _count, port) => {
    const bytes = Buffer.allocUnsafe(body.bufferSize);
    let drawn = -Infinity;
    for (let count; (count = body.readSome(bytes)) > 0;) {
      hash?.update(bytes.subarray(0, count));
      (port as Port).writeBytes(bytes.subarray(0, count));
      if (monotonicMilliseconds() - drawn < REDRAW_MS) continue;
      const { done, total } = body.progress;
      bar.show(done, sizeText(done) + (total === undefined ? "" : ` of ${sizeText(total)}`));
      drawn = monotonicMilliseconds();
    }
    const digest = hash?.digest("hex");
    if (digest !== sha256) throw fetchError(target, `the SHA-256 digest is ${digest}, not ${sha256}`);
    return UNSPECIFIED;
  };
  try {
    call(libraryValue("limpet atomic-files", "call-with-atomic-output-file"), new Str(path), write);
  } finally {
    body.close();
    bar.erase();
  }
}
