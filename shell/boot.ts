/** What Node is given to run. It is compiled at every start, so it does no more than open the pack. */
import { tuneEngine } from "../posix/v8/engine.ts";
import { mapPack } from "../posix/mapping.ts";
import { chunkLoader, CORE } from "./loader/chunks.ts";
import { Pack } from "./loader/pack.ts";
import type * as Main from "./main.ts";

tuneEngine();
const pack = new Pack(mapPack());
const load = chunkLoader(pack, require, __dirname);
(load(`./${CORE}`) as typeof Main).main(pack);
