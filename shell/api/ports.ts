/** Ports, the descriptors under them, and printing. */
export { escapedByte, latin1, utf8 } from "../runtime/ports/codec.ts";
export { defaultStrategy, type Strategy, strategyNamed } from "../runtime/ports/conversion.ts";
export {
  currentErrorPort,
  currentInputPort,
  currentLoadPort,
  currentOutputPort,
  currentWarningPort,
} from "../runtime/ports/current.ts";
export { CustomDevice, SoftDevice } from "../runtime/ports/custom-devices.ts";
export { Device, NOT_READY } from "../runtime/ports/device.ts";
export { codecNamed, findCodec, setEncodingByName } from "../runtime/ports/encodings.ts";
export { InputBuffer } from "../runtime/ports/input-buffer.ts";
export { unflushed } from "../runtime/ports/output-buffer.ts";
export { type Buffering, END, Port } from "../runtime/ports/port.ts";
export { positionOf, seekPort } from "../runtime/ports/position.ts";
export {
  type Delimiters,
  delimitersIn,
  LINE_END,
  readAllText,
  readLine,
  readSlowly,
  readText,
  readUntil,
  takeBufferedLine,
} from "../runtime/ports/read-text.ts";
export {
  DECLARATION_REACH,
  declaredEncoding,
  encodingByMark,
  unmarkedUtf16,
} from "../runtime/ports/source-text.ts";
export { storeText, writableString } from "../runtime/ports/string-buffers.ts";
export {
  decodeBytes,
  encodeString,
  MemoryDevice,
  openInputBytes,
  openInputString,
  openOutputBytes,
  openOutputString,
  StringOutputPort,
} from "../runtime/ports/string-ports.ts";
export { TextCursor } from "../runtime/ports/text-cursor.ts";
export {
  anyPort,
  charOrEof,
  currentInput,
  currentOutput,
  endOfSpan,
  inputPort,
  openPort,
  outputPort,
} from "../runtime/ports/types.ts";
export { writtenChar, writtenString } from "../runtime/printer/atoms.ts";
export { masked } from "../runtime/printer/masking.ts";
export { options } from "../runtime/printer/options.ts";
export {
  atomText,
  displayToString,
  type Labels,
  type PrintMode,
  printValue,
  writeToString,
} from "../runtime/printer/printer.ts";
export { copyBytes } from "../system/files/copying.ts";
export { closeDescriptor, DescriptorDevice } from "../system/files/descriptor-device.ts";
export {
  closeDroppedPorts,
  evictPorts,
  filePorts,
  revealedCount,
  setRevealedCount,
  withSpareDescriptor,
} from "../system/files/descriptor-table.ts";
export { copyFile } from "../system/files/file-copying.ts";
export {
  defaultEncoding,
  descriptor,
  descriptorOf,
  filePort,
  type FilePort,
  isFilePort,
  portOnDescriptor,
  portOnDescriptors,
} from "../system/files/file-ports.ts";
export { awaitLock, tryLock } from "../system/files/lock-waiting.ts";
export { duplicate, movePort, moveTo, redirect, settlePorts } from "../system/files/moving.ts";
export { openFile, openWaiting } from "../system/files/opening.ts";
export { awaitEvents } from "../system/files/readiness.ts";
export { expectTemporary, isScratch, isStream, settleTemporary } from "../system/files/scratch.ts";
export { flushAllPorts, flushOutput } from "../system/files/standard-ports.ts";
export { readSome, writeSome } from "../system/files/transfers.ts";
