import { hash } from "node:crypto";
import { Server, utils } from "ssh2";
import { expect, onTestFinished, test } from "vitest";
import { connectSftp } from "./sftp";
import { listen } from "./test-hosts/relay.test-support";
import { Watchdog } from "./watchdog";

const { OK, FAILURE } = utils.sftp.STATUS_CODE;

/** A server that is not OpenSSH. It lacks OpenSSH's way to rename, and can only append, as those that front a bucket do. */
async function appendingServer(files) {
  const { private: key } = utils.generateKeyPairSync("rsa", { bits: 2048 });
  const open = new Set();
  function serve(sftp) {
    sftp.on("OPEN", (id, path) => {
      files.set(path, Buffer.alloc(0));
      open.add(path);
      sftp.handle(id, Buffer.from(path));
    });
    sftp.on("WRITE", (id, handle, offset, data) => {
      const path = String(handle);
      if (!open.has(path) || offset !== files.get(path).length) return sftp.status(id, FAILURE);
      files.set(path, Buffer.concat([files.get(path), data]));
      sftp.status(id, OK);
    });
    sftp.on("CLOSE", (id, handle) => sftp.status(id, open.delete(String(handle)) ? OK : FAILURE));
    sftp.on("REMOVE", (id, path) => sftp.status(id, files.delete(path) ? OK : FAILURE));
    sftp.on("RENAME", (id, from, to) =>
      sftp.status(id, !files.has(to) && files.set(to, files.get(from)).delete(from) ? OK : FAILURE),
    );
  }
  const server = new Server({ hostKeys: [key] }, (client) => {
    client.on("error", () => {}).on("authentication", (login) => login.accept());
    client.on("session", (accept) => accept().on("sftp", (start) => serve(start())));
  });
  onTestFinished(() => void server.close());
  const fingerprint = hash("sha256", utils.parseKey(key).getPublicSSH(), "base64").replace("=", "");
  return { port: await listen(server), hostKey: `SHA256:${fingerprint}` };
}

test("a large file is written in order and replaces the old one, on a server that is not OpenSSH", async () => {
  const files = new Map([["/www/large.bin", Buffer.from("Old.")]]);
  const destination = {
    ...(await appendingServer(files)),
    hostname: "127.0.0.1",
    host: "host",
    user: "kim",
    folder: "/www",
  };
  const watchdog = new Watchdog("host");
  onTestFinished(() => watchdog.end(new Error("Done.")));
  const content = Buffer.alloc(200_000, "abcdefg");
  await (await connectSftp(destination, { watchdog, secret: "any" })).put("large.bin", content);
  expect([...files].map(([path, bytes]) => [path, bytes.equals(content)])).toEqual([["/www/large.bin", true]]);
});
