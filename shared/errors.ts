/** Turns errors into sentences that can be shown to a person. */

/** The sentence to show a person for anything that was thrown. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Makes a sentence of a phrase such as "the file is empty": a capital letter first, and a full stop last. */
export const asSentence = (cause: string): string =>
  cause.charAt(0).toUpperCase() + cause.slice(1) + (/[.?!]$/.test(cause) ? "" : ".");
