/** Completing the arguments of particular commands. A row ends at its Tab, since typing on would give up a slow completer. */
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkKeys, entryOn, lacks, showsEntry, startEditor, withInit } from "./editor.ts";
import { ctrl, keys } from "./terminal.ts";

const KEEP = `#!/usr/bin/env limpet
(define-command-line (flag quiet) (option level #:type '(low high)))`;

const DEPLOY = `
(define-completion "deploy"
  (option "-v" "--verbose" "Say more")
  (option "-e" "--env" "Where to" ("staging" "production"))
  (command "push" "Send it" (argument folders) (arguments ,(lambda (words) (list (string-join words "+")))))
  (command "pull" "Fetch it")
  (command "status"))
(define-completion "broken" (lambda (words) (error "no luck")))
(define-completion "many" (arguments ,(map (lambda (n) (list (format #f "item~a" (+ n 10)) "Help")) (iota 30))))
(define-completion "slow" (lambda (words) (run (sh -c "echo $$ > pid; exec sleep 100"))))
(eval-string (run/string (./keep --completion limpet)))
alias d='deploy -v'`;

test("define-completion, and the menu", async () => {
  const t = await startEditor({ files: { ...withInit(DEPLOY), keep: KEEP, "site/": "", "site.txt": "" } });
  const menu = "\npull  Fetch it\npush  Send it";
  await checkKeys(t, [
    ["deploy st\t", "deploy status ‸"],
    ["./keep --qu\t--lev\thi\t", "./keep --quiet --level high ‸"],
    ["deploy atu\t", "deploy status ‸"],
    ["deploy --verb\t-e pro\t--env=s\t", "deploy --verbose -e production --env=staging ‸"],
    ["sudo deploy -ve staging push si\t", "sudo deploy -ve staging push site/‸"],
    ["timeout 5 sudo -u me deploy st\t", "timeout 5 sudo -u me deploy status ‸"],
    ["d push 'a' \t", "d push 'a' deploy+-v+push+a+ ‸"],
    ["deploy pull site.\t", "deploy pull site.txt ‸"],
    ["deploy p\t", `deploy pu‸${menu}`],
    [`deploy p\t${keys.down}${keys.down}`, `deploy push‸${menu}`],
    [`deploy p\t${keys.up}${keys.up}`, `deploy pull‸${menu}`],
    ["deploy p\ts", "deploy pus‸\npush  Send it"],
    [`deploy p\ts${keys.backspace}`, `deploy pu‸${menu}`],
    ["deploy p\ts\t", "deploy push ‸"],
    ["broken \t", "broken ‸\ncompleting broken failed: no luck"],
  ]);
  t.type(`many \t${keys.down.repeat(14)}`);
  await t.showsLine("(3-14 of 30)");
  await t.submit(ctrl("c"));

  for (const [key, wanted] of [
    ["x", "slow x‸"],
    [ctrl("c"), "slow ‸"],
  ]) {
    await t.run("rm -f pid");
    t.type("slow \t");
    await t.until(() => existsSync(`${t.home}/pid`) && readFileSync(`${t.home}/pid`, "utf8").endsWith("\n"));
    const status = `/proc/${readFileSync(`${t.home}/pid`, "utf8").trim()}/cmdline`;
    t.type(key);
    await t.until(() => entryOn(t).replace(/‸.*/, "‸") === wanted, wanted);
    await t.until(() => !existsSync(status) || readFileSync(status, "utf8") === "");
    await t.submit(ctrl("c"));
  }
});

test("the completions that come with limpet", async () => {
  const files = {
    "notes.txt": "",
    Makefile:
      "X := $(shell touch ran)\ninclude more.mk\n.PHONY: zebra\nzebra: a ## Stripes\n\techo zero: 1\n%.o: %.c\n",
    "more.mk": "yak yam:\n",
    ".ssh/config": "Host zulu *.example\nInclude extra\n",
    ".ssh/extra": "Host yankee\n",
    ".ssh/known_hosts": "[xray]:22,10.0.0.1 ssh-rsa AAAA\n",
    "bin/systemctl": "#!/bin/sh\necho 'zoo.service loaded active running The zoo'\n",
  };
  const t = await startEditor({ files });
  await t.run("PATH=~/bin:$PATH; git init -qb 'topic/a$b'; git remote add upstream .; alias gs='git switch'");
  await t.run("git -c user.name=t -c user.email=t commit -qm t --allow-empty; sleep 100 &");
  await checkKeys(t, [
    ["git swi\t\t", "git switch topic/a\\$b ‸"],
    ["gs top\t", "gs topic/a\\$b ‸"],
    ["git -C . push -f ups\t\t", "git -C . push -f upstream topic/a\\$b ‸"],
    ["git diff no\t", "git diff notes.txt ‸"],
    ["git commit --amen\t", "git commit --amend ‸"],
    ["git log --onel\t", "git log --oneline ‸"],
    ["git add top\t!", "git add top!‸"],
    ["make z\t", "make zebra ‸"],
    ["make y\t", "make ya‸\nyak  yam"],
    ["ssh me@zu\t", "ssh me@zulu ‸"],
    ["ssh -p 22 yan\t", "ssh -p 22 yankee ‸"],
    ["scp notes.txt xr\t", "scp notes.txt xray:‸"],
    ["kill -TER\t", "kill -TERM ‸"],
    ["kill %\t", "kill %1 ‸"],
    [`kill ${t.pid}\t`, `kill ${t.pid} ‸`],
    ["systemctl rest\t\t", "systemctl restart zoo.service ‸"],
    ["limpet --chec\t", "limpet --check ‸"],
  ]);
  expect(existsSync(`${t.home}/ran`)).toBe(false);
  await t.run("kill %1");
});

test("complete's functions, and manual pages; an unknown program is never run", async () => {
  const init = String.raw`
_tool() { case $3 in -o) compopt -o nospace; COMPREPLY=(key=);; =) COMPREPLY=(value);; -f) ;; *) COMPREPLY=("$COMP_CWORD-$1-$2");; esac; }
complete -o default -F _tool tool
complete -W 'alpha beta' words
complete -W other history`;
  const files = {
    ...withInit(init),
    "notes.txt": "",
    "bin/odd": "#!/bin/sh\ntouch ~/ran\n",
    "share/man/man1/odd.1":
      ".TP\n\\fB\\-a\\fR, \\fB\\-\\-all\\fR\nDo it all. More.\n.TP\n.BI \\-\\-also= X\nAnd this\n.It Fl z Ar file\nZip.\n",
  };
  const t = await startEditor({ files });
  await t.run("PATH=~/bin:$PATH");
  await checkKeys(t, [
    ["words al\t", "words alpha ‸"],
    ["history sea\t", "history search ‸"],
    ["tool a b\t", "tool a 2-tool-b ‸"],
    ["tool -o \t", "tool -o key=‸"],
    ["tool key=v\t", "tool key=value ‸"],
    ["tool -f no\t", "tool -f notes.txt ‸"],
    ["odd -\t", "odd -‸\n--all    Do it all\n--also=  And this\n-a       Do it all\n-z       Zip"],
  ]);
  expect(existsSync(`${t.home}/ran`)).toBe(false);
});

test.skipIf(lacks("/usr/share/bash-completion/bash_completion"))("bash-completion's files", async () => {
  const own =
    "_own() { local cur prev words cword; _init_completion || return; _filedir txt; }\ncomplete -F _own own\n";
  const files = {
    "a b/notes.txt": "",
    "a b/notes.c": "",
    ".local/share/bash-completion/completions/own": own,
  };
  const t = await startEditor({ files });
  await checkKeys(t, [
    ["find . -maxd\t", "find . -maxdepth ‸"],
    ["dd if=a\t", "dd if=a\\ b/‸"],
    ["own ~/a\t\t", "own ~/a\\ b/notes.txt ‸"],
  ]);
  expect(await t.run("source /usr/share/bash-completion/bash_completion")).toBe("");
  t.type("chmod --recur\t");
  await showsEntry(t, "chmod --recursive ‸");
});
