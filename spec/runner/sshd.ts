/** Cases that need an sshd: one on loopback, with its own keys and settings, that ends with the case. */
import { existsSync } from "node:fs";
import { test } from "vitest";
import { expectSuccess, readCases } from "./fixtures.ts";
import { freePort } from "./free-port.ts";

// Started by root, sshd insists on the folder that its service makes.
const canServe = existsSync("/usr/sbin/sshd") && (process.getuid?.() !== 0 || existsSync("/run/sshd"));

const START = String.raw`
start_sshd() {
  ssh-keygen -q -t ed25519 -N '' -f host_key; ssh-keygen -q -t ed25519 -N '' -f user_key
  echo "[127.0.0.1]:$PORT $(cat host_key.pub)" > known_hosts
  printf '%s\n' "ListenAddress 127.0.0.1:$PORT" "HostKey $PWD/host_key" "AuthorizedKeysFile $PWD/user_key.pub" \
    "SetEnv HOME=$HOME" 'PidFile none' 'StrictModes no' 'UsePAM no' 'PasswordAuthentication no' 'PermitUserRC no' \
    "$@" > sshd_config
  printf '%s\n' 'HostName 127.0.0.1' "Port $PORT" "IdentityFile $PWD/user_key" 'IdentitiesOnly yes' \
    'IdentityAgent none' "UserKnownHostsFile $PWD/known_hosts" 'BatchMode yes' > ssh_config
  /usr/sbin/sshd -D -e -f sshd_config 2> sshd.log & server=$!
  trap 'kill $server; cat sshd.log >&2' EXIT
  until grep -qs listening sshd.log; do kill -0 $server || exit; sleep 0.02; done
}`;

/** The case in `fixture` calls `start_sshd [SETTING]...`, and then reaches the server by `ssh -F ssh_config box`. */
export function testWithSshd(fixture: string): void {
  const [spec] = readCases(fixture);
  test.skipIf(!canServe && !process.env.CI)(spec.title, async () => {
    await expectSuccess(spec, `PORT=${await freePort()}${START}`);
  });
}
