/** Calls to C and to JavaScript. */
export { cType, load, resultType, SCALARS, store } from "../interop/foreign/c-types.ts";
export { addFinalizer, callbackPointer, foreignProcedure } from "../interop/foreign/calls.ts";
export { Pointer, pointer } from "../interop/foreign/pointer.ts";
export { fromJs, inJs, toJs } from "../interop/javascript/calls.ts";
export { addMember } from "../interop/javascript/copying.ts";
export { JsObject } from "../interop/javascript/handles.ts";
export { adaptProcess, requireFrom } from "../interop/javascript/modules.ts";
export { awaitPromise } from "../interop/javascript/promises.ts";
