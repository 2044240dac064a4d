/** A line at the foot of a terminal that shows how work is going, and makes way for whatever else is written. */
import { isatty, writeFully } from "../../posix/descriptors.ts";
import { unlessFailing } from "../../posix/errno.ts";
import { getpgid, getpid } from "../../posix/processes.ts";
import { ECHO, tcgetattr, tcgetpgrp, windowSize } from "../../posix/terminals.ts";
import { encodeText } from "../../posix/text.ts";
import { after, cancel, type Deadline } from "../system/deadlines.ts";
import { standardPorts } from "../system/files/standard-ports.ts";
import { masked } from "../runtime/printer/masking.ts";
import { clip, visible } from "./characters.ts";
import { terminalIsDumb } from "./colours.ts";

/** Gives the text for a line of at most `columns`. It must not run Scheme code. */
export type Status = (columns: number) => string;

const FD = 2;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

/** Only the last is shown. */
const statuses: Status[] = [];
let owner: number | undefined;
let redraw: Deadline | undefined;
let showing = false;

/** Shows `status` until the result is called, if standard error is a terminal. A timer keeps it fresh. */
export function showStatus(status: Status): () => void {
  if (!isatty(FD) || terminalIsDumb()) return () => {};
  if (owner !== getpid()) [owner, statuses.length] = [getpid(), 0];
  statuses.push(status);
  draw();
  return () => {
    statuses.splice(statuses.indexOf(status), 1);
    eraseStatus();
    if (statuses.length === 0) cancel(redraw);
  };
}

export function eraseStatus(): void {
  if (showing) send(ERASE_LINE);
  showing = false;
}

function draw(): void {
  cancel(redraw);
  redraw = after(REDRAW_MS, draw);
  const devices = [standardPorts[1], standardPorts[2]].filter((_, i) => isatty(i + 1));
  if (!hasTerminal() || devices.some((port) => port.column > 0)) return;
  for (const { device } of devices) device.beforeWrite ??= eraseStatus;
  // The last column is left free, since to write there may wrap the line.
  const columns = (windowSize(FD)[1] || 80) - 2;
  send(`\r${clip(visible(masked(statuses.at(-1)!(columns))), columns)} \x1b[K`);
  showing = true;
}

/** Not in the background, and not while something reads keys or a password, which it does with the echo off. */
function hasTerminal(): boolean {
  const inFront = (unlessFailing(() => tcgetpgrp(FD)) ?? getpgid()) === getpgid();
  return inFront && unlessFailing(() => (tcgetattr(FD).local & ECHO) !== 0) === true;
}

function send(text: string): void {
  unlessFailing(() => writeFully(FD, encodeText(text)));
}
