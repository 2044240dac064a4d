/** Checks of the form `(+ 1 2) ; => 3`, in the cases and in the manual's examples. */

export interface ShownValue {
  /** The first line of the form. */
  form: string;
  value: string;
}

/** The folder that a script needs on its load path, once it records its values. */
export const RECORDER_FOLDER = import.meta.dirname;

/**
 * Wraps each top-level form that is followed by `; => value` in a call that adds its value to a file.
 * `file` is a Scheme expression for the file's name. No line moves.
 */
export function recordingValues(script: string, file: string): { script: string; shown: ShownValue[] } {
  const lines = script.split("\n");
  const shown: ShownValue[] = [];
  let start = 0;
  for (const [index, line] of lines.entries()) {
    if (/^[^\s;)]/.test(line)) start = index;
    const [, code, value] = /^(.*?);+ *=> *(.*)$/.exec(line) ?? [];
    if (value === undefined) continue;
    lines[index] = code;
    shown.push({ form: lines[start].trim(), value });
    lines[index] += "))";
    lines[start] = `((@ (shown-values) record) ${file} (lambda () ${lines[start]}`;
  }
  return { script: lines.join("\n"), shown };
}
