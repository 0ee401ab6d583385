interface FileStat {
  readonly kind: "file" | "folder";
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
}

export interface Fetched {
  readonly bytes: Uint8Array;
  /** The bytes, decoded by the reply's charset. */
  readonly text: string;
}

/**
 * All that the engine knows of the world. Paths are relative to the outline's folder and use `/`. What lies outside
 * that folder (links resolved), dotfiles and the settings file are off limits.
 */
export interface Host {
  /** Undefined when the file is missing or off limits. */
  stat(path: string): FileStat | undefined;
  /** Throws an error that names the cause, and no local path, when the file is missing or off limits. */
  readFile(path: string, maxBytes?: number): Uint8Array;
  /** The names in a folder that are not off limits, sorted. */
  list(folder: string): string[];
  /** Rejects with an error that names the address and the status or cause, also when the network is not allowed. */
  fetch(url: string): Promise<Fetched>;
  now(): Date;
}
