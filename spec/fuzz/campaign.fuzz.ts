/** The other targets pass by finding nothing, so this one shows that each kind of fault would be found. */
import { expect, test } from "vitest";
import { faultsIn } from "./campaign.ts";

test("a crash, a hang and an internal error are noted, and a Scheme error is not", async () => {
  const calls = [
    "(car 1)",
    "(primitive-_exit 3)",
    "((lambda () (while #t)))",
    '(error "internal error")',
    "(+ 1 2)",
  ];
  expect(await faultsIn(calls)).toEqual([
    "(primitive-_exit 3) => 3: ",
    "((lambda () (while #t))) => SIGKILL: no answer in time",
    expect.stringMatching(/^\(error .* => "internal error/),
  ]);
});
