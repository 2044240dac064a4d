/** The procedures that every format of settings has, in the shape of JSON's. */
import {
  currentInput,
  currentOutput,
  outputPort,
  type Port,
  setEncodingByName,
} from "../../../shell/api/ports.ts";
import {
  any,
  exceptionKind,
  isException,
  type Library,
  named,
  optional,
  orFalse,
  text,
} from "../../../shell/api/primitives.ts";
import { intern, type Value } from "../../../shell/api/values.ts";
import { textOrPort, withPort } from "../data/ports.ts";
import { type FormatName, Source } from "./source.ts";
import { type Tree, treeOf } from "./trees.ts";

export const encodingOption = named(orFalse(text));

export function sourceOf(format: FormatName, given: string | Port = currentInput()): Source {
  return typeof given === "string" ? new Source(format, given) : Source.from(format, given);
}

export function sourceInFile(format: FormatName, file: string, encoding: string | undefined): Source {
  return withPort(file, "r", (port) => {
    if (encoding !== undefined) setEncodingByName(port, encoding);
    return Source.from(format, port);
  });
}

export const optionalSource = optional(textOrPort);

/** Declares NAME-write, NAME->string and NAME-error?. The readers differ in their options, and are declared apart. */
export function defineWriters(library: Library, format: FormatName, write: (tree: Tree) => string): void {
  const prefix = format.toLowerCase();
  const textOf = (value: Value) => write(treeOf(value, format));

  library.define(
    `${prefix}-write obj port`,
    [any, optional(outputPort)],
    `Write OBJ, which has JSON's form, on PORT as ${format}. Nothing is written if any part cannot be.`,
    (value, port = currentOutput()) => port.writeString(textOf(value)),
  );

  library.define(`${prefix}->string obj`, [any], `Return the text that \`${prefix}-write' prints.`, textOf);

  library.define(
    `${prefix}-error? obj`,
    [any],
    `Return #t if OBJ is what is raised for bad ${format}, or for data that ${format} cannot hold.`,
    (value) => isException(value) && exceptionKind(value) === intern(`${prefix}-error`),
  );
}
