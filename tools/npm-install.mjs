/** npm's install script: builds the package where it has been unpacked. Nothing has been compiled yet, so it is JavaScript. */
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const { env } = process;
const { resolve } = createRequire(import.meta.url);
/** The tests are not packed. */
const isCheckout = existsSync(join(root, "spec"));

/** @param {string} problem @returns {never} */
function fail(problem) {
  console.error(`limpet cannot be built: ${problem}`);
  process.exit(1);
}

/** @param {string} program @param {string[]} args */
function run(program, args) {
  if (spawnSync(program, args, { cwd: root, stdio: "inherit" }).status !== 0)
    fail(`${program} failed, as shown above.`);
}

/** Gives the folder of Node's headers. */
function checkTools() {
  for (const tool of ["make", env.CC || "cc"]) {
    if (spawnSync("/bin/sh", ["-c", `${tool} --version`]).status === 0) continue;
    fail(
      `it needs make and a C compiler, and "${tool}" does not run.\n` +
        'Install them (Debian or Ubuntu: "apt install build-essential"; Fedora: "dnf install gcc make"), and try again.',
    );
  }
  const prefixes = [env.npm_config_nodedir ?? [], dirname(dirname(process.execPath))].flat();
  const folders = [env.NODE_INCLUDE ?? [], ...prefixes.map((prefix) => join(prefix, "include/node"))].flat();
  return (
    folders.find((folder) => existsSync(join(folder, "node_api.h"))) ??
    fail(
      `Node's headers are not in ${folders.join(" or ")}.\n` +
        'Install them (Debian or Ubuntu: "libnode-dev"; Fedora: "nodejs-devel"), or set NODE_INCLUDE to their folder.',
    )
  );
}

/**
 * For a git URL, npm first runs itself in a temporary clone. With --global, that inner run wrongly replaces the
 * package's folder with a link to the clone, which is then deleted. This puts a folder back.
 */
function undoLinkToClone() {
  const folder = join(
    env.npm_config_prefix ?? env.npm_config_global_prefix ?? "/",
    "lib/node_modules/limpet",
  );
  if (!lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(folder) !== root)
    return;
  rmSync(folder);
  mkdirSync(folder);
}

/** That same mistake loses the dependencies, and `npm install --global .` never fetches them. */
function installMissingDependencies() {
  try {
    for (const name of Object.keys(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).dependencies))
      resolve(name);
  } catch {
    const here = ["--global=false", "--location=project", `--prefix=${root}`];
    run("npm", [
      "install",
      ...here,
      "--omit=dev",
      "--ignore-scripts",
      "--no-save",
      "--no-audit",
      "--no-fund",
    ]);
  }
}

function build() {
  const headers = checkTools();
  installMissingDependencies();
  // A compiler newer than this release may have new warnings.
  const settings = [
    "PACKAGES=",
    "WERROR=",
    `ESBUILD="${resolve("esbuild/bin/esbuild")}"`,
    `NODE_INCLUDE=${headers}`,
  ];
  run("make", ["-s", `-j${availableParallelism()}`, "build", ...settings]);
  // sh would change the environment on its way. Other package managers have already wrapped the file as a script.
  if (isCheckout || !/^npm\/|^$/.test(env.npm_config_user_agent ?? "")) return;
  rmSync(join(root, "bin/limpet"));
  symlinkSync("../build/limpet", join(root, "bin/limpet"));
}

// In a checkout this also runs for `npm ci`, which the Makefile calls.
if (isCheckout && env._PACOTE_NO_PREPARE_) undoLinkToClone();
else if (!isCheckout || env.npm_config_global === "true" || process.argv.includes("--now")) build();
