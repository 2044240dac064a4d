/** The process: waiting, signals, exit, commands and threads. */
export {
  blockUntil,
  retrying,
  sleepFor,
  waitForAny,
  waitUntilReady,
  type Watcher,
  watchers,
} from "../system/blocking.ts";
export { after, cancel, type Deadline } from "../system/deadlines.ts";
export { change, changeFile, dryRunFluid, forReal, isDryRun, rehearsed } from "../system/dry-run.ts";
export {
  atExit,
  prepareForExec,
  runAsProcess,
  statusOfEnding,
  terminate,
  terminateWithException,
  terminateWithoutUnwinding,
} from "../system/exit.ts";
export { systemHooks } from "../system/hooks.ts";
export { capturedBy, runCapturing, runCollecting, runIntoFile } from "../system/processes/capture.ts";
export { Child, childWithPid, visibleChildren, waitForChild } from "../system/processes/children.ts";
export {
  type Command,
  type Connection,
  type FileMode,
  OUTPUT_TO_INPUT,
  programCommand,
  redirected,
  type Redirection,
} from "../system/processes/command.ts";
export { forkConnected } from "../system/processes/connected-fork.ts";
export { settingsInForce } from "../system/processes/context.ts";
export {
  capturedOutputType,
  checkRan,
  checkSucceeded,
  codeOf,
  culpritOf,
  processErrorType,
  statusesOf,
  timeoutError,
  timeoutType,
} from "../system/processes/failure.ts";
export { afterFork, forkProcess } from "../system/processes/fork.ts";
export { handOver, hold, holdPipe, release } from "../system/processes/held-descriptors.ts";
export { commandHooks } from "../system/processes/hooks.ts";
export { currentJobScope, JobScope } from "../system/processes/job-scopes.ts";
export { endJobs, Job } from "../system/processes/job.ts";
export { openOutputOf, startWithPipes } from "../system/processes/pipe-ports.ts";
export { quoteWord } from "../system/processes/quoting.ts";
export { rehearsedCommand, rehearseExec } from "../system/processes/rehearsal.ts";
export { remoteProgram } from "../system/processes/remote.ts";
export { candidatesFor, isProgram, pathFolders } from "../system/processes/search-path.ts";
export { describeForm } from "../system/processes/shell-text.ts";
export { hostStage } from "../system/processes/stage.ts";
export { execCommand, runJob, startJob, type StartOptions } from "../system/processes/start.ts";
export { badValue, itemsOf, trySpelling, word } from "../system/processes/words.ts";
export { interactive, programArguments } from "../system/program.ts";
export { HANDLER_PATIENCE_MS } from "../system/signal-delivery.ts";
export {
  holdSignals,
  listenFor,
  restoreSignalActions,
  setSignalAction,
  type SignalAction,
  signalAction,
} from "../system/signals.ts";
export { awaitSlowCall } from "../system/slow-calls.ts";
export { syslog } from "../system/syslog.ts";
export { absoluteTime, ConditionVariable } from "../system/threads/conditions.ts";
export { cancelThread, joinThread, makeThread, startThread } from "../system/threads/life.ts";
export { Line } from "../system/threads/lines.ts";
export { currentThread, mainThread, threads, yieldToOthers } from "../system/threads/scheduler.ts";
export { enterScope, Scope, type Setting } from "../system/threads/scopes.ts";
export { Thread } from "../system/threads/thread.ts";
export { isQuit, reportUncaught } from "../system/uncaught.ts";
