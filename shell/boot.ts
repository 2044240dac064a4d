/** What the launcher has Node run. It is compiled at every start, so it does no more than open the pack. */
import { mapFile } from "../posix/mapping.ts";
import { INTERPRETER, Pack } from "./loader/pack.ts";
import type * as Main from "./main.ts";

/** What the interpreter's text evaluates to. */
export type Interpreter = (load: NodeJS.Require, folder: string) => typeof Main;

const pack = new Pack(mapFile(`${__dirname}/limpet.pack`));
(pack.script(INTERPRETER).runInThisContext() as Interpreter)(require, __dirname).main(pack);
