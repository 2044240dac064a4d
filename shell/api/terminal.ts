/** How text looks on a terminal. */
export { clip, visible, widthOf } from "../terminal/characters.ts";
export { coloursWanted, RESET, STYLES, terminalIsDumb } from "../terminal/colours.ts";
export { eraseStatus, showStatus } from "../terminal/status-line.ts";
