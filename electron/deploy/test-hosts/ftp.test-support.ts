/** Runs vsftpd, with explicit TLS or without any. */
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { LOOPBACK, startRelay } from "./relay.test-support";
import {
  type FolderSite,
  freePorts,
  giveToServer,
  inWorkspace,
  isListening,
  makeCertificate,
  newSecret,
  newSiteFolder,
  packageRoot,
  SERVER_ACCOUNT,
  startDaemon,
  type TestServer,
} from "./test-host.test-support";

/** Its sites share one relay, as data connections do not say which site they are for. `newSite` mends it. */
export interface FtpServer extends TestServer<FolderSite> {
  /** Where a session starts. The sites are folders in it. */
  readonly home: string;
  readonly password: string;
}

interface FtpOptions {
  /** With `false` the server offers no TLS. Otherwise it insists on it, for logins and for data. */
  readonly tls?: boolean;
  readonly delayMilliseconds?: number;
  /** Writing beyond this size fails, as on a full disk. */
  readonly maxFileBytes?: number;
}

/** Without system accounts vsftpd knows only its anonymous user, whose password it checks against a list. */
const USER = "ftp";
/** The server has a loopback address of its own, so that the relay can listen on the same passive ports. */
const SERVER_ADDRESS = "127.0.0.2";
const PORT_COUNT = 64;

export function startFtpServer({ tls = true, delayMilliseconds, maxFileBytes }: FtpOptions = {}): Promise<FtpServer> {
  return inWorkspace("ftp", async (space) => {
    const own = (name: string) => join(space.folder, name);
    const home = own("home");
    await mkdir(home);
    const password = newSecret();
    await writeFile(own("passwords"), `${password}\n`);
    const certificate = await makeCertificate(space.folder);
    const vsftpd = join(await packageRoot(space, "vsftpd", "usr/sbin/vsftpd"), "usr/sbin/vsftpd");

    const firstPort = await freePorts(PORT_COUNT);
    // Holding the first port on the relay's address keeps other servers from choosing it.
    const [port = 0, ...passivePorts] = Array.from({ length: PORT_COUNT }, (_, index) => firstPort + index);
    const relay = await startRelay(port, {
      delayMilliseconds,
      targetHost: SERVER_ADDRESS,
      samePorts: [port, ...passivePorts],
    });
    space.onStop(relay.close);

    const settings = {
      listen: true,
      listen_address: SERVER_ADDRESS,
      listen_port: port,
      pasv_address: LOOPBACK,
      pasv_min_port: Math.min(...passivePorts),
      pasv_max_port: Math.max(...passivePorts),
      port_enable: false,
      max_per_ip: 0,
      run_as_launching_user: true,
      // These need root, or a kernel as old as vsftpd's list of system calls.
      isolate: false,
      isolate_network: false,
      seccomp_sandbox: false,
      anonymous_enable: true,
      // The default is an account that only an installed vsftpd has.
      ftp_username: "nobody",
      secure_email_list_enable: true,
      email_password_file: own("passwords"),
      delay_failed_login: 0,
      anon_root: home,
      anon_umask: "022",
      anon_world_readable_only: false,
      write_enable: true,
      anon_upload_enable: true,
      anon_mkdir_write_enable: true,
      anon_other_write_enable: true,
      ssl_enable: tls,
      allow_anon_ssl: tls,
      force_anon_logins_ssl: tls,
      force_anon_data_ssl: tls,
      require_ssl_reuse: true,
      // The default has no cipher for this certificate in TLS 1.2.
      ssl_ciphers: "HIGH",
      rsa_cert_file: certificate.cert,
      rsa_private_key_file: certificate.key,
    };
    const spell = (value: unknown) => (typeof value === "boolean" ? (value ? "YES" : "NO") : value);
    const lines = Object.entries(settings).map(([name, value]) => `${name}=${spell(value)}\n`);
    await writeFile(own("vsftpd.conf"), lines.join(""));
    await giveToServer(space.folder);
    await startDaemon(space, [vsftpd, own("vsftpd.conf")], {
      account: SERVER_ACCOUNT,
      maxFileBytes,
      isReady: () => isListening(port, SERVER_ADDRESS),
    });

    return {
      home,
      password,
      stop: space.stop,
      async newSite() {
        relay.mend();
        const site = await newSiteFolder(home);
        return {
          ...site,
          relay,
          profile: { publish: `${tls ? "ftps" : "ftp"}://${USER}@${LOOPBACK}:${relay.port}${site.folder}` },
          env: { WEDGE_PUBLISH_SECRET: password, NODE_EXTRA_CA_CERTS: certificate.authority },
        };
      },
    };
  });
}
