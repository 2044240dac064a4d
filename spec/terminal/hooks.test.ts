/** Hooks, PS1, what the default prompt and the terminal are told, and the tools that plug into a shell. */
import { execaSync } from "execa";
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { lacks, showsEntry, startEditor, withInit } from "./editor.ts";
import { ctrl, meta, startShell } from "./terminal.ts";

const FZF_KEYS = "/usr/share/doc/fzf/examples/key-bindings.bash";

test("hooks hear of entries, folders and unknown commands, and one that fails is dropped", async () => {
  const init = `
(define (say . items) (write items) (newline))
(add-hook! before-command-hook say)
(add-hook! after-command-hook (lambda (text status seconds) (say status (< 0 seconds 100))))
(add-hook! directory-change-hook (lambda (old new) (say (basename old) (basename new))))
(add-hook! command-not-found-hook (lambda (words) (and (equal? words '("known" "a")) 7)))
(add-hook! before-prompt-hook (lambda () (exit 1)))
(add-hook! before-prompt-hook (lambda () (error "no luck")))
PROMPT_COMMAND='seen=$?; missing'`;
  const t = await startEditor({ files: { ...withInit(init), "a/": "" } });
  expect(await t.run("cd a; false")).toBe('("cd a; false")\n(1 #t)\n("home" "a")');
  expect(await t.run("echo $? $seen")).toContain("\n1 1\n");
  expect(await t.run("known a")).toBe('("known a")\n(7 #t)');
  expect(await t.run("known b")).toContain("known: command not found");
  t.type("echo started; sleep 100\r");
  await t.showsLine("started");
  t.type(ctrl("c"));
  await t.showsLine("(130 #t)");
  expect(t.screen().match(/no luck$|missing: command not found|has been removed/gm)).toHaveLength(4);
});

test("the default prompt, PS1, and the reports to the terminal", async () => {
  const files = {
    "a b/.git/HEAD": "ref: refs/heads/topic/x\n",
    "a b/c/": "",
    "tree/.git": "gitdir: ../a b/.git\n",
  };
  const t = await startShell({ files });
  const promptAfter = async (line) => (await t.run(line), t.lines().at(-1).replace(/#$/, ">"));
  expect(await promptAfter("cd a*/c")).toBe("~/a b/c (topic/x)>");
  expect(t.raw.replaceAll("\x1b\\", "\x07")).toMatch(
    /\x1b\]133;C\x07\x1b\]133;D;0\x07\x1b\]2;~\/a b\/c\x07\x1b\]7;file:\/\/[^\x07]*\/a%20b\/c\x07/,
  );
  expect(t.raw.replaceAll("\x1b\\", "\x07")).toMatch(
    /\x1b\]133;A\x07.*\x1b\]133;B\x07[^]*\x1b\]2;cd a\*\/c\x07/,
  );
  expect(await promptAfter("cd ~/tree; sleep 2")).toMatch(/^~\/tree \(topic\/x\) \d+\.\ds>$/);
  await t.run("cd; export VIRTUAL_ENV=/x/env");
  expect(await promptAfter("")).toBe("(env) ~>");
  expect(await promptAfter(String.raw`PS1='\[\e[1m\]\W $((1 + 1)) $?:\[\e(B\e[m\] '; false`)).toBe("~ 2 1:");
  await t.run("LIMPET_REPORTS=");
  t.raw = "";
  await t.run("true");
  expect(t.raw).not.toContain("\x1b]");
});

test("%1 is a command, and the stack of folders turns", async () => {
  const t = await startEditor({ files: { "a/": "" } });
  t.type("sh -c 'kill -STOP $$; kill -STOP $$; echo done'\r");
  await t.shows("Stopped");
  await t.run("%1 &");
  await t.shows(/Stopped[^]*&\n[^]*Stopped/);
  expect(await t.run("%1")).toMatch(/\ndone$/);
  expect(await t.run("{ pushd a; pushd +1; } > /dev/null; dirs -v")).toBe(" 0  ~\n 1  ~/a");
});

test.skipIf(lacks("python3"))("a Python venv", async () => {
  const t = await startShell();
  execaSync("python3", ["-m", "venv", "--without-pip", `${t.home}/env`]);
  expect(await t.run("source env/bin/activate; command -v python")).toBe(`${t.home}/env/bin/python`);
  expect(t.lines().at(-1)).toMatch(/^\(env\) ~( [\d.]+s)?[#>]$/);
  await t.run("deactivate");
  expect(t.lines().at(-1)).toMatch(/^~[#>]$/);
});

test.skipIf(lacks("direnv") || lacks("zoxide"))("direnv and zoxide", async () => {
  const init = 'eval "$(direnv hook bash)"\neval "$(zoxide init bash)"';
  const t = await startEditor({
    files: { ...withInit(init), "deep/project/.envrc": "export COLOUR=teal\n" },
  });
  await t.run("direnv allow deep/project; cd deep/project");
  expect(await t.run('echo $COLOUR ,(getenv "COLOUR"); cd')).toContain("teal teal");
  expect(await t.run("echo [$COLOUR]; z proj; pwd")).toContain(`[]\n${t.home}/deep/project`);
  // direnv sets a trap for SIGINT and takes it away again.
  t.type("echo started; while :; do :; done\r");
  await t.showsLine("started");
  t.type(ctrl("c"));
  await t.shows(/started\n\^C\n>/);
});

// Some container images leave out /usr/share/doc, where Debian puts the script.
test.skipIf(!existsSync(FZF_KEYS))("fzf's Ctrl-T, Alt-C and Ctrl-R", async () => {
  const t = await startEditor({
    files: { ...withInit(`source ${FZF_KEYS}`), "zoo/a zebra": "" },
    env: { NO_COLOR: "1" },
  });
  const pick = async (key: string, query: string) => {
    t.type(key);
    await t.shows(/ [1-9]\d*\/\d+/);
    t.type(query);
    await t.until(() => / 1\/\d+/.test(t.screen()) && t.screen().includes(`> ${query}`));
    t.type("\r");
  };
  await t.run("echo unusual");
  await pick(`cat ${ctrl("t")}`, "zebra");
  await showsEntry(t, "cat zoo/a\\ zebra ‸");
  await pick(meta("c"), "zoo");
  await t.shows("builtin cd -- zoo\n> cat zoo/a\\ zebra");
  await t.submit(ctrl("c"));
  await pick(ctrl("r"), "unusual");
  await showsEntry(t, "echo unusual‸");
});

// Debian 12 has no package of it.
test.skipIf(!process.env.PATH.split(":").some((folder) => existsSync(`${folder}/starship`)))(
  "starship",
  async () => {
    const files = {
      ".config/limpet/init.scm": 'eval "$(starship init bash)"',
      ".config/starship.toml":
        'format = "$directory$status$cmd_duration% "\n[status]\ndisabled = false\nformat = "=$status "\n[cmd_duration]\nmin_time = 100\n',
      "a/": "",
    };
    const t = await startShell({ files });
    await t.run("cd a; sleep 0.2; sh -c 'exit 3'");
    expect(t.lines().at(-1)).toMatch(/^~\/a =3 took .*s %$/);
  },
);
