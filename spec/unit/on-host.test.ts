/** `on-host`, against a real sshd. */
import { testWithSshd } from "../runner/sshd.ts";

testWithSshd("spec/unit/on-host.fixture");
