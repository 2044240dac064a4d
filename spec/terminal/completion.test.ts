import { expect, test } from "vitest";
import { checkKeys, showsEntry, startEditor } from "./editor.ts";
import { ctrl, keys } from "./terminal.ts";

const files = {
  "notes.txt": "",
  "my file.txt": "",
  "source/main.c": "",
  "source/.hidden": "",
  "sorted.txt": "",
  "tools/zebra-tool": "#!/bin/sh\n",
  "tools/zebra-data": "",
  "library/zoo/keeper.scm": "",
  "-rf": "",
};

test("command lines", async () => {
  const t = await startEditor({ files, env: { ZEBRA_NAME: "stripes" } });
  await t.run("PATH=$HOME/tools:$PATH; alias yak=ls");
  await t.run("(define zebra-count 1)");
  await checkKeys(t, [
    ["zebra-t\t", "zebra-tool ‸"],
    ["true | A=1 sudo -E zebra-\t", "true | A=1 sudo -E zebra-tool ‸"],
    ["disow\t", "disown ‸"],
    ["yak\t", "yak ‸"],
    ["./too\t\t", "./tools/zebra-tool ‸"],
    ["cat no\t", "cat notes.txt ‸"],
    ["cat NOT\t", "cat notes.txt ‸"],
    ["cat sou\t\t", "cat source/main.c ‸"],
    ["cat source/.\t", "cat source/.hidden ‸"],
    ["cd so\t", "cd source/‸"],
    ["cat ~/no\t$HOM\tno\t", "cat ~/notes.txt $HOME/notes.txt ‸"],
    ["cat --from=no\t>no\t", "cat --from=notes.txt >notes.txt ‸"],
    ["cat my\t'my\t\"my \tmy\\ \t", `cat my\\ file.txt 'my file.txt' "my file.txt" my\\ file.txt ‸`],
    ["cat > -r\t", "cat > ./-rf ‸"],
    ["rm -- -r\t", "rm -- ./-rf ‸"],
    ["cat otes\t", "cat notes.txt ‸"],
    ["ebra-too\t", "zebra-tool ‸"],
    [`cat no x${keys.left}${keys.left}\t`, "cat notes.txt ‸x"],
    ["echo $ZEB\t${ZEB\t", "echo $ZEBRA_NAME ${ZEBRA_NAME} ‸"],
    ["unset ZEB\t", "unset ZEBRA_NAME ‸"],
    ["echo ,zebra-c\t,(string-upc\t", "echo ,zebra-count ,(string-upcase‸\nstring-upcase   string-upcase!"],
    ["echo $(zebra-\t", "echo $(zebra-tool ‸"],
    [",apro\t", ",apropos ‸"],
    [",describe zebra-c\t", ",describe zebra-count‸"],
    [",load no\t", ",load notes.txt ‸"],
    ["cat nothing\t!", "cat nothing!‸"],
  ]);
});

test("Scheme", async () => {
  const t = await startEditor({ files, env: { LIMPET_LOAD_PATH: "library" } });
  await t.run("PATH=$HOME/tools:$PATH");
  await t.run("(define zebra-count 1) (define (yak-shave) 1)");
  await checkKeys(t, [
    ["(yak\t", "(yak-shave‸"],
    ["(list zeb\t call-with-current-c\t", "(list zebra-count call-with-current-continuation‸"],
    ['#"a ${zeb\t', '#"a ${zebra-count‸'],
    ["(run/bytev\t", "(run/bytevector‸"],
    ['(load "sou\t\t "my\t', '(load "source/main.c" "my file.txt"‸'],
    [`(load "no")${keys.left}${keys.left}\t`, '(load "notes.txt"‸)'],
    ["(run (zeb\tno\tmy\t,zeb\t", '(run (zebra-tool notes.txt "my file.txt" ,zebra-count‸'],
    ["(run (| (ls) (zeb\t)) (> no\t", "(run (| (ls) (zebra-tool )) (> notes.txt ‸"],
    ["(run (begin (zeb\t", "(run (begin (zebra-count‸"],
    ["(use-modules (ice\tpop\t (zo\t\t", "(use-modules (ice-9 popen) (zoo keeper)‸"],
    [",use (ice-9 rdel\t", ",use (ice-9 rdelim)‸"],
  ]);
  await t.run("(set! %load-path 'broken)");
  await checkKeys(t, [["(use-modules (zo\t!", "(use-modules (zo!‸"]]);
});

test("a choice is listed, stepped through and cleared away", async () => {
  const t = await startEditor({ files: { "page-one": "", "page-two": "", "page-three/": "" } });
  const list = "\npage-one     page-three/  page-two";
  t.type("echo pa\t");
  await showsEntry(t, `echo page-‸${list}`);
  t.type("\t\t");
  await showsEntry(t, `echo page-three/‸${list}`);
  expect(t.cellAt("page-three/").isInverse()).toBeTruthy();
  t.type(keys.backTab);
  await showsEntry(t, `echo page-one‸${list}`);
  await t.submit("\r");
  expect(t.screen()).toBe("> echo page-one\npage-one\n>");
});

test("a long list comes a page at a time", async () => {
  const many = Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`file-${1000 + i}`, ""]));
  const t = await startEditor({ files: many, rows: 6, columns: 40 });
  t.type("ls f\t");
  await t.showsLine("(1-12 of 500)");
  t.type(keys.backTab);
  await t.showsLine("(493-500 of 500)");
  t.type(ctrl("u"));
  await t.until(() => t.screen() === ">");
});

test("awkward names come through every kind of quoting, and never reach the terminal raw", async () => {
  const names = ["a $x;`y` *&(z)", "b'\"\\!", "c\x1b]0;title\x07\n\td", "d{1,2}é日"];
  const t = await startEditor({
    files: Object.fromEntries(names.map((name, i) => [`odd/${name}`, `file ${i}\n`])),
  });
  t.type("cat odd/\t");
  await t.shows("c^[]0;title^G^J^Id");
  await t.submit(ctrl("c"));
  const forms = [
    "cat odd/?\t",
    "cat 'odd/?\t",
    'cat "odd/?\t',
    "(run (cat odd/?\t))",
    '(run (cat "odd/?\t))',
  ];
  for (const form of forms) {
    for (const [i, name] of names.entries()) {
      await t.submit(`${ctrl("l")}${form.replace("?", name[0])}\r`);
      expect(t.rows(), form).toContain(`file ${i}`);
    }
  }
  expect(t.raw).not.toContain("\x1b]0;");
});
