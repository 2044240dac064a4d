/** limpet as the shell behind a real sshd. */
import { testWithSshd } from "../runner/sshd.ts";

testWithSshd("spec/unit/ssh-login.fixture");
