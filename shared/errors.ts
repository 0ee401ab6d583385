/** The sentence to show a person for anything that was thrown. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A cause that was worded to follow a file's name, made to stand alone. */
export const asSentence = (cause: string): string =>
  cause.charAt(0).toUpperCase() + cause.slice(1) + (/[.?!]$/.test(cause) ? "" : ".");
