/** Unit tests import the sources, which expect the addon beside them as it is in the bundle. This points them to build/. */
import { basename, join } from "node:path";
import { root } from "./selection.ts";

const dlopen = process.dlopen.bind(process);

process.dlopen = (module, path, ...flags) =>
  dlopen(module, basename(path) === "posix.node" ? join(root, "build/posix.node") : path, ...flags);
