/** Runs OpenSSH's server for one made-up user, who can use SFTP and run commands. */
import { existsSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { LOOPBACK, startRelay } from "./relay.test-support";
import {
  type FolderSite,
  freePorts,
  giveToServer,
  inWorkspace,
  isListening,
  newSecret,
  newSiteFolder,
  packageRoot,
  runProgram,
  SERVER_ACCOUNT,
  startDaemon,
  type TestServer,
} from "./test-host.test-support";

export interface SshServer extends TestServer<FolderSite> {
  /** The server's own port, which no relay is in front of. */
  readonly port: number;
  /** The home folder of the user, `kim`. The sites are folders in it. */
  readonly home: string;
  readonly password: string;
  /** An authorised ed25519 key without a passphrase. */
  readonly keyFile: string;
  /** An authorised ed25519 key that needs `passphrase`. */
  readonly lockedKeyFile: string;
  readonly passphrase: string;
  /** The fingerprint of the ed25519 host key, as `SHA256:...`. */
  readonly hostKey: string;
  /** The line of known_hosts, without its line break, for reaching this server at a port. */
  knownHostsLine(port: number, keyType?: "ed25519" | "rsa"): string;
}

interface SshOptions {
  readonly delayMilliseconds?: number;
  /** Writing beyond this size fails, as on a full disk. */
  readonly maxFileBytes?: number;
}

const USER = "kim";

/** Newer versions of sshd are several programs. By the setting that says where each is. */
const HELPERS = { SshdSessionPath: "usr/lib/openssh/sshd-session", SshdAuthPath: "usr/lib/openssh/sshd-auth" };

export function startSshServer({ delayMilliseconds, maxFileBytes }: SshOptions = {}): Promise<SshServer> {
  return inWorkspace("ssh", async (space) => {
    // The client's keys lie apart, as they stay the property of whoever runs the tests.
    const [keyFile, lockedKeyFile] = [join(space.folder, "key"), join(space.folder, "locked-key")];
    const own = (name = "") => join(space.folder, "server", name);
    const home = own("home");
    await mkdir(home, { recursive: true });

    const [password, passphrase] = [newSecret(), newSecret()];
    const [key, lockedKey, ed25519, rsa] = await Promise.all([
      makeKey(keyFile, "-t", "ed25519", "-N", ""),
      makeKey(lockedKeyFile, "-t", "ed25519", "-a", "1", "-N", passphrase),
      makeKey(own("ed25519"), "-t", "ed25519", "-N", ""),
      makeKey(own("rsa"), "-t", "rsa", "-b", "2048", "-N", ""),
    ]);
    const [, hostKey = ""] = (await runProgram("ssh-keygen", "-l", "-f", own("ed25519.pub"))).split(" ");
    const { uid, gid } = SERVER_ACCOUNT;
    const hash = await runProgram("openssl", "passwd", "-6", password);
    await writeFile(own("passwd"), `${USER}:${hash}:${uid}:${gid}::${home}:/bin/sh\n`);
    await writeFile(own("group"), `${USER}:x:${gid}:\n`);
    await writeFile(own("authorized_keys"), `${key}\n${lockedKey}\n`);

    const root = await packageRoot(space, "openssh-server", "usr/sbin/sshd");
    const sshd = join(root, "usr/sbin/sshd");
    const port = await freePorts();
    const helpers = Object.entries(HELPERS).filter(([, file]) => root !== "/" && existsSync(join(root, file)));
    const settings = [
      `ListenAddress ${LOOPBACK}:${port}`,
      `HostKey "${own("ed25519")}"`,
      `HostKey "${own("rsa")}"`,
      `AuthorizedKeysFile "${own("authorized_keys")}"`,
      "PidFile none",
      "UsePAM no",
      "StrictModes no",
      "PasswordAuthentication yes",
      "KbdInteractiveAuthentication no",
      "DisableForwarding yes",
      "MaxStartups 100",
      "Subsystem sftp internal-sftp",
      ...helpers.map(([setting, file]) => `${setting} "${join(root, file)}"`),
      // Tests log in wrongly on purpose, for which sshd would shut their address out.
      ...((await readFile(sshd)).includes("persourcepenalties") ? ["PerSourcePenalties no"] : []),
    ];
    await writeFile(own("sshd_config"), `${settings.join("\n")}\n`);
    await runProgram("chmod", "755", space.folder);
    await giveToServer(own());
    await startDaemon(space, [sshd, "-D", "-e", "-f", own("sshd_config")], {
      account: SERVER_ACCOUNT,
      env: { LD_PRELOAD: "libnss_wrapper.so", NSS_WRAPPER_PASSWD: own("passwd"), NSS_WRAPPER_GROUP: own("group") },
      maxFileBytes,
      isReady: () => isListening(port),
    });

    return {
      port,
      home,
      password,
      keyFile,
      lockedKeyFile,
      passphrase,
      hostKey,
      knownHostsLine: (at, keyType = "ed25519") => `[${LOOPBACK}]:${at} ${{ ed25519, rsa }[keyType]}`,
      stop: space.stop,
      async newSite() {
        const site = await newSiteFolder(home);
        const relay = await startRelay(port, { delayMilliseconds });
        space.onStop(relay.close);
        const publish = `sftp://${USER}@${LOOPBACK}:${relay.port}${site.folder}`;
        return { ...site, relay, profile: { publish, hostKey }, env: { WEDGE_PUBLISH_SECRET: password } };
      },
    };
  });
}

/** Gives the public half, as its type and its data. */
async function makeKey(file: string, ...options: string[]): Promise<string> {
  await runProgram("ssh-keygen", "-q", "-C", "", "-f", file, ...options);
  return (await readFile(`${file}.pub`, "utf8")).trim();
}
