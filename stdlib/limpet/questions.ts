/** Asking the user. Where the input is not a terminal, each answer is a line of it, and a bad one is an error. */
import { isatty } from "../../posix/descriptors.ts";
import { raise, SIGINT } from "../../posix/signals.ts";
import {
  currentErrorPort,
  currentInput,
  descriptorOf,
  displayToString,
  flushOutput,
  masked,
  outputPort,
  readLine,
} from "../../shell/api/ports.ts";
import {
  any,
  exceptionKind,
  isException,
  Library,
  miscError,
  named,
  orFalse,
  StandardError,
  text,
  truth,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  eraseStatus,
  type Outcome,
  readChoice,
  readEntry,
  readHidden,
  type Request,
  terminalIsDumb,
  visible,
} from "../../shell/api/prompt.ts";
import { sleepFor } from "../../shell/api/system.ts";
import { intern, isEqual, listToArray, Secret, Str, type Value } from "../../shell/api/values.ts";

export const library = new Library("reads");

class Question {
  /** The descriptors to talk on, if the input is a terminal. */
  readonly terminal: { input: number; output: number } | undefined;
  private readonly errors = outputPort(currentErrorPort.get(), 0);

  constructor(private readonly words: string) {
    const [input, output] = [descriptorOf(currentInput()), descriptorOf(this.errors, "write")];
    // If standard error goes to a log, the question must still be seen.
    if (input !== undefined && isatty(input) && currentInput().input.available === 0)
      this.terminal = { input, output: output !== undefined && isatty(output) ? output : input };
    flushOutput();
    eraseStatus();
  }

  /** Such as "Name [tea]: " or "Go on? [y/n] ". */
  prompt(hint?: string): string {
    const words = this.words.replace(/:?\s*$/, "");
    return masked(`${words}${hint ? ` [${visible(hint)}]` : ""}${/[?>]$/.test(words) ? "" : ":"} `);
  }

  /** `edit` reads at a terminal. Ctrl-C means what it does anywhere else; if a handler returns, this asks again. */
  read(prompt: string, edit: (request: Request) => Outcome = readEntry): string {
    if (this.terminal === undefined) {
      this.errors.writeString(prompt);
      this.errors.flush();
      const line = readLine(currentInput());
      this.errors.writeString("\n");
      return line?.replace(/\r$/, "") ?? this.fail("the input ended");
    }
    for (;;) {
      const outcome = edit({ prompt, ...this.terminal, suspends: true });
      if (outcome.kind === "entry") return outcome.text;
      if (outcome.kind === "end") this.fail("the input ended");
      raise(SIGINT);
      sleepFor(0);
    }
  }

  /** Asks until `interpret` takes the answer. A pipe's next line is meant for the next question, so that gets one try. */
  settle(prompt: string, expected: string, interpret: (answer: string) => Value | undefined): Value {
    for (let advice = ""; ; advice = `Please answer ${expected}.\n`) {
      const answer = this.read(advice + prompt).trim();
      const value = interpret(answer);
      if (value !== undefined) return value;
      if (this.terminal === undefined) this.fail(`expected ${expected}, not ${JSON.stringify(answer)}`);
    }
  }

  private fail(reason: string): never {
    throw new StandardError("question-error", undefined, "no answer to ~s: ~a", [
      new Str(this.words),
      reason,
    ]);
  }
}

library.define(
  "ask question default hidden?",
  [text, named(orFalse(text)), named(truth, false)],
  "Ask QUESTION and return the line that answers it, or DEFAULT for an empty one. With #:hidden? #t, what is typed is " +
    "not shown, and the result is a secret. The end of the input is an error.",
  (words, fallback, hidden) => {
    const question = new Question(words);
    if (hidden) return new Secret(question.read(question.prompt(), readHidden) || (fallback ?? ""));
    return question.read(question.prompt(fallback)) || (fallback ?? "");
  },
);

library.define(
  "confirm question default",
  [text, named(truth)],
  "Ask QUESTION, and return #t for yes or #f for no. An empty answer counts only if DEFAULT is given. The end of " +
    "the input is an error.",
  (words, fallback) => {
    const question = new Question(words);
    const hint = fallback === undefined ? "y/n" : fallback ? "Y/n" : "y/N";
    return question.settle(question.prompt(hint), "yes or no", (answer) =>
      answer === "" ? fallback : /^(y|yes|n|no)$/i.test(answer) ? /^y/i.test(answer) : undefined,
    );
  },
);

library.define(
  "choose question choices default",
  [text, any, named(any)],
  "Ask QUESTION, and return the one of CHOICES, a list or a vector, that is picked: by the arrow keys at a " +
    "terminal, and elsewhere by its text or its number. The end of the input is an error.",
  (words, given, fallback) => {
    const choices = Array.isArray(given) ? given : listToArray(given);
    if (choices === undefined || choices.length === 0) throw wrongType(given, 2, "non-empty list or vector");
    const labels = choices.map((choice) => masked(displayToString(choice)));
    const first = fallback === undefined ? -1 : choices.findIndex((choice) => isEqual(choice, fallback));
    if (first < 0 && fallback) throw miscError("The default is not one of the choices: ~S", [fallback]);
    const question = new Question(words);
    if (question.terminal !== undefined && !terminalIsDumb())
      return choices[
        Number(question.read(question.prompt(), (request) => readChoice(request, labels, Math.max(first, 0))))
      ];
    // If the choices are themselves numbers, a number could mean two things.
    const numbered = !labels.some((label) => /^\d+$/.test(label));
    const list = labels.map((label, i) => `  ${numbered ? `${i + 1})` : "-"} ${visible(label)}\n`).join("");
    return question.settle(list + question.prompt(labels[first]), `one of ${labels.join(", ")}`, (answer) => {
      if (answer === "") return choices[first];
      return choices[numbered && /^\d+$/.test(answer) ? Number(answer) - 1 : labels.indexOf(answer)];
    });
  },
);

library.computing.define(
  "question-error? obj",
  [any],
  "Return #t if OBJ is what is raised when a question gets no answer that it can use.",
  (value) => isException(value) && exceptionKind(value) === intern("question-error"),
);
