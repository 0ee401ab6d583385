import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { destinationOf } from "./destination";

const read = (publish, more = {}) => destinationOf({ publish, ...more }, resolve("/site"));
afterEach(() => vi.unstubAllEnvs());

test.each([
  ["sftp://kim@Example.com/var/www/", { hostname: "example.com", port: 22, user: "kim", folder: "/var/www" }],
  ["sftp://kim@[::1]:2222/~/my site", { hostname: "::1", port: 2222, folder: "my site" }],
  ["sftp://kim@bücher.example/~", { hostname: "xn--bcher-kva.example", folder: "." }],
  ["ftps://kim@example.com@ftp.example.com/100%/a%23b", { user: "kim@example.com", folder: "/100%/a#b", port: 21 }],
  ["ftps://kim@example.com", { folder: ".", isEncrypted: true }],
  [
    "git+https://kim@example.com/kim/site.git/",
    { url: "https://example.com/kim/site.git", user: "kim", branch: "gh-pages" },
  ],
  ["git+ssh://git@example.com/kim/site.git", { url: "ssh://git@example.com/kim/site.git", transport: "ssh" }],
  ["netlify://my-site", { site: "my-site", api: "https://api.netlify.com/api/v1" }],
])("%s is read", (address, parts) => expect(read(address)).toMatchObject(parts));

test("a key is found from the home folder or the outline's", () => {
  expect(read("sftp://kim@example.com/www", { key: "~/.ssh/id" }).key).toBe(join(homedir(), ".ssh", "id"));
  expect(read("sftp://kim@example.com/www", { key: "-oProxyCommand=x" }).key).toBe(resolve("/site/-oProxyCommand=x"));
});

test("a bucket is reached by its own host name where Amazon's certificate covers that, and otherwise by its path", () => {
  for (const name of ["AWS_DEFAULT_REGION", "AWS_ENDPOINT_URL", "AWS_ENDPOINT_URL_S3"]) vi.stubEnv(name, "");
  vi.stubEnv("AWS_REGION", "eu-west-1");
  expect(read("s3://tea/a b/")).toMatchObject({ url: "https://tea.s3.eu-west-1.amazonaws.com/", prefix: "a b/" });
  expect(read("s3://tea.example", { region: "us-west-2" })).toMatchObject({
    url: "https://s3.us-west-2.amazonaws.com/tea.example/",
    prefix: "",
  });
  expect(read("s3://tea", { endpoint: "https://s3.example.com/" }).url).toBe("https://s3.example.com/tea/");
});

test.each([
  ["example.com/www", {}, "must start with"],
  ["rsync://example.com/www", {}, "cannot publish to rsync://"],
  ["git+ext://sh -c id", {}, "must start with"],
  ["sftp://example.com/www", {}, "Name the user"],
  ["sftp://kim@example.com", {}, "Name the site's folder"],
  ["sftp://kim@example.com/www", { hostKey: "MD5:aa" }, "fingerprint"],
  ["ftps://kim%0D%0ADELE%20x@example.com/", {}, "control character"],
  ["ftp://kim@example.com/", { insecure: "no" }, "insecure = yes"],
  ["git+http://example.com/site.git", {}, "insecure = yes"],
  ["git+http://127.0.0.1.example.com/site.git", {}, "insecure = yes"],
  ["git+https://example.com/site.git#main", {}, "branch = NAME"],
  ["git+ssh://-oProxyCommand=id/site.git", {}, "not the name of a host"],
  ["git+ssh://-oProxyCommand=id@example.com/site.git", {}, "SSH user"],
  ["git+https://example.com/site.git", { branch: "--mirror" }, "git branch"],
  ["git+https://example.com/site.git", { branch: "a:refs/heads/main" }, "git branch"],
  ["git+https://example.com/site.git", { branch: "../../config" }, "git branch"],
  ["s3://tea", { region: "example.com/" }, "region"],
  ["s3://tea", { endpoint: "http://s3.example.com" }, "insecure = yes"],
  ["netlify://tea/../../accounts", {}, "site alone"],
  ["netlify://tea", { endpoint: "file:///etc" }, "https://"],
])("%s with %j is refused", (address, more, words) => expect(() => read(address, more)).toThrow(words));

test("whatever would send a secret elsewhere, or less safely, makes another account", () => {
  const accounts = [
    read("sftp://kim@example.com/www"),
    read("sftp://kim@example.com:2222/www"),
    read("sftp://lee@example.com/www"),
    read("sftp://kim@example.org/www"),
    read("sftp://kim@example.com/www", { key: "id" }),
    read("ftps://kim@example.com/www"),
    read("ftp://kim@example.com/www", { insecure: "yes" }),
    read("git+https://example.com/a.git"),
    read("git+https://example.com/b.git"),
    read("git+http://example.com/a.git", { insecure: "yes" }),
    read("netlify://tea"),
    read("netlify://tea", { endpoint: "https://example.com" }),
    read("s3://KEY@tea", { endpoint: "https://example.com" }),
    read("s3://KEY@tea", { endpoint: "https://example.org" }),
  ].map(({ account }) => account);
  expect(new Set(accounts).size).toBe(accounts.length);
  expect(read("sftp://kim@example.com:22/other").account).toBe(accounts[0]);
});
