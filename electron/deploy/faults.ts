/** The ways in which publishing fails, and plain words for what goes wrong with a connection. */
import { asSentence, messageOf } from "../../shared/errors";
import type { PublishNeed } from "../../shared/ipc/publish";
import { codeOf } from "../files/file-errors";

/** Publishing stopped for want of something that the person can give. The caller may ask for it and try again. */
export class NeedsAnswer extends Error {
  constructor(
    message: string,
    readonly need: PublishNeed,
  ) {
    super(message);
  }
}

/** A fault that may be gone in a moment, so the work is tried again. */
export class PassingFault extends Error {}

/** No connection could be made. That passes if the host has answered before, and is otherwise a wrong address. */
export class Unreachable extends PassingFault {}

export const FULL_DISK_ADVICE = "Make room there, or ask your host for more, and publish again.";

export function needsSecret(name: string, host: string, wasRefused: boolean, advice = ""): NeedsAnswer {
  const message = wasRefused ? `${host} refused the ${name}. ${advice}` : `Publishing to ${host} needs the ${name}.`;
  return new NeedsAnswer(message.trim(), { kind: "secret", name, wasRefused });
}

const NO_ROUTE = "there is no route to it. Check your connection";
const NO_SUCH_NAME = "its name was not found. Check the spelling, and your connection";

const UNREACHABLE: Readonly<Record<string, string>> = {
  ECONNREFUSED: "it refused the connection. Check the address and the port",
  ENOTFOUND: NO_SUCH_NAME,
  EAI_AGAIN: NO_SUCH_NAME,
  EHOSTUNREACH: NO_ROUTE,
  ENETUNREACH: NO_ROUTE,
};

const UNTRUSTED =
  "is not signed by an authority that Wedge trusts. Ask your host for a valid one, or name the authority's " +
  "certificate in NODE_EXTRA_CA_CERTS";

const CERTIFICATES: Readonly<Record<string, string>> = {
  CERT_HAS_EXPIRED: "has expired. Check this computer's date, and then ask your host to renew it",
  CERT_NOT_YET_VALID: "is not valid yet. Check this computer's date",
  ERR_TLS_CERT_ALTNAME_INVALID: "is for another name. Use the server's own name, which your host can tell you",
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
};

/** Words an error from a socket. A bad certificate is final, and anything else may pass. */
export function connectionFault(error: unknown, host: string): Error {
  if (error instanceof PassingFault || error instanceof NeedsAnswer) return error;
  const code = codeOf(error) ?? "";
  if (UNREACHABLE[code]) return new Unreachable(`Cannot reach ${host}: ${UNREACHABLE[code]}.`);
  const flaw = CERTIFICATES[code] ?? (/CERT/.test(code) && `is not valid (${messageOf(error)}). Tell your host`);
  if (flaw) return new Error(`The certificate of ${host} ${flaw}. Nothing was sent.`);
  if (/^ERR_SSL_(WRONG_VERSION|UNSUPPORTED|PACKET_LENGTH)/.test(code)) {
    return new Error(`${host} does not speak a current TLS on that port. Check the address and the port.`);
  }
  return new PassingFault(
    `The connection to ${host} broke (${/^ERR_SSL_/.test(code) ? code : messageOf(error) || code}).`,
  );
}

const MAX_QUOTED = 400;

/** What a server said, as a sentence of bounded length. */
export function quoted(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line && asSentence(line.length > MAX_QUOTED ? `${line.slice(0, MAX_QUOTED)}…` : line);
}
