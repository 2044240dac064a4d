// What the layers above need to know of the calls that change files.

export const changeHooks: {
  /** Called before each such call, with the file's name or descriptor. It refuses the call by throwing. */
  guard?: (call: string, file: string | number) => void;
} = {};

/** The temporary files and directories that this process has made: the real name of each, by the name it was given. */
export const temporaries = new Map<string, string>();
