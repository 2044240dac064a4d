/** Calling procedures, continuations, fluids, modules and syntax. */
export { resourceFile } from "../loader/resources.ts";
export { describePasted } from "../reader/pasted-characters.ts";
export { Blocking, withAsyncsBlocked } from "../runtime/control/async-blocks.ts";
export {
  callable,
  gatherArguments,
  packValues,
  returnValues,
  tailCall,
  takeValues,
  unpackValues,
} from "../runtime/control/calls.ts";
export { DynamicState, StateSwap } from "../runtime/control/dynamic-states.ts";
export {
  Extent,
  extentOf,
  extentsBetween,
  FENCE,
  Prompt,
  Shelter,
  sheltersBetween,
  type Swap,
} from "../runtime/control/extents.ts";
export {
  Binding,
  currentBindings,
  Fluid,
  isParameter,
  makeParameter,
  type Parameter,
} from "../runtime/control/fluids.ts";
export { Frame, hostSite } from "../runtime/control/frames.ts";
export {
  addInterruptSource,
  Asyncs,
  blockAsyncs,
  interruptPending,
  interrupts,
  passUnnoticed,
  queueAsync,
} from "../runtime/control/interrupts.ts";
export {
  abortToPrompt,
  callWithContinuation,
  captureOf,
  findPrompt,
  isResumable,
} from "../runtime/control/jumps.ts";
export { pollInterrupts, pollNowAndThen } from "../runtime/control/long-work.ts";
export { call, callForValues, callWithBudget, runAsyncs } from "../runtime/control/machine.ts";
export { callWithEscape, withPrompt } from "../runtime/control/prompts.ts";
export { framesOnHeap } from "../runtime/control/recursion-limit.ts";
export { machine, saveFrame, suspend } from "../runtime/control/registers.ts";
export { afterAsyncs, within, withSwap, withWind } from "../runtime/control/within.ts";
export { runtimeHooks } from "../runtime/hooks.ts";
export { duplicateHandlers } from "../runtime/modules/duplicates.ts";
export { currentModule, Module } from "../runtime/modules/module.ts";
export {
  anonymousName,
  builtInInterface,
  builtInKeys,
  createModule,
  findModule,
  keyOf,
  knownKeys,
  knownModules,
  libraryValue,
  nameOf,
  registerModule,
} from "../runtime/modules/registry.ts";
export { Variable } from "../runtime/modules/variable.ts";
export { INTERPOLATION, isInterpolation } from "../runtime/syntax/interpolation.ts";
export { Macro } from "../runtime/syntax/macro.ts";
export { positionToAlist, stripSyntax } from "../runtime/syntax/strip.ts";
export { STRAY_DOT, Syntax, unwrap } from "../runtime/syntax/syntax.ts";
export { isRulesTransformer } from "../runtime/syntax/templates.ts";
