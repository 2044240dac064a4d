/** Computing a value in another process. To expand a file changes modules and the reader, and may never end. */
import { exitCode } from "../../posix/processes.ts";
import { terminate } from "../system/exit.ts";
import { writeAll } from "../system/files/transfers.ts";
import { runCapturing } from "../system/processes/capture.ts";
import { hostStage } from "../system/processes/stage.ts";

/** The value travels as JSON. Gives `undefined` if the process failed, or ran out of time. */
export function inFork<T>(compute: () => T, timeoutMs?: number): T | undefined {
  const form = hostStage(() => {
    writeAll(1, Buffer.from(JSON.stringify(compute())));
    return terminate({ code: 0 });
  });
  const { job, outputs } = runCapturing({ form, timeoutMs }, [1]);
  if (job.timedOut || exitCode(job.last.status!) !== 0 || outputs[0].length === 0) return undefined;
  return JSON.parse(Buffer.from(outputs[0]).toString()) as T;
}
