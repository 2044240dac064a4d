/** What `require("limpet")` and `import "limpet"` load. */
import { isMainThread } from "node:worker_threads";
import { mapPack } from "../posix/mapping.ts";
import { chunkLoader, CORE } from "./loader/chunks.ts";
import { Pack } from "./loader/pack.ts";
import type * as Main from "./main.ts";

if (!isMainThread) throw new Error("limpet can be embedded only in Node's main thread");

const pack = new Pack(mapPack());
const load = chunkLoader(pack, require, __dirname);

export const { Interpreter, SchemeError, SchemeValue } = (load(`./${CORE}`) as typeof Main).embed(pack);
