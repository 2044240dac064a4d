/** The fluids that hold the current ports. */
import { Fluid } from "../control/fluids.ts";

export const currentInputPort = new Fluid(false);
export const currentOutputPort = new Fluid(false);
export const currentErrorPort = new Fluid(false);
export const currentWarningPort = new Fluid(false);
export const currentLoadPort = new Fluid(false);
