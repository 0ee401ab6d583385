import { expect, test } from "vitest";
import { knownKeys } from "./ssh";

const KEY = Buffer.from("a key's bytes").toString("base64");

test.each([
  ["example.com", 22, true],
  ["other.example,EXAMPLE.com", 22, true],
  ["*.com", 22, true],
  ["exampl?.com", 22, true],
  ["[example.com]:2222", 2222, true],
  ["[*.com]:2222", 2222, true],
  ["example.com", 2222, false],
  ["[example.com]:2222", 22, false],
  ["exampleXcom", 22, false],
  ["*.com,!example.com", 22, false],
  ["!other.example", 22, false],
  ["#example.com", 22, false],
  ["@cert-authority example.com", 22, false],
])("a line of known_hosts for %s vouches for example.com at port %i: %s", (start, port, isTrusted) => {
  const { trusted } = knownKeys(`# A comment\r\n\r\n${start}\tssh-ed25519 ${KEY} a note\r\n`, {
    hostname: "example.com",
    port,
  });
  expect(trusted.map(String)).toEqual(isTrusted ? ["a key's bytes"] : []);
});

test("a revoked key is set apart", () => {
  const { trusted, revoked } = knownKeys(`@revoked * ssh-ed25519 ${KEY}`, { hostname: "example.com", port: 22 });
  expect([trusted.length, revoked.length]).toEqual([0, 1]);
});
