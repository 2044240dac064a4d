/** How the program was started. */
import { Fluid } from "../runtime/control/fluids.ts";
import { NIL } from "../runtime/values/values.ts";

/** The list that `command-line` gives: the script's name, then its arguments. */
export const programArguments = new Fluid(NIL);

/** True while a read-eval-print loop runs. */
export const interactive = new Fluid(false);

/** The script that the command line names, if it names one. */
export const script: { file: string | undefined } = { file: undefined };
