/** The file formats that an outline can be read from and written to, and which one a file's name calls for. */

import { nameKey } from "../language/names";
import { forEachHeadline } from "../outline/headline";
import type { Outline } from "../outline/outline";
import { readText, writeText } from "./indented-text";
import { readMarkdown } from "./markdown/read";
import { writeMarkdown } from "./markdown/write";
import { readOpml } from "./opml/read";
import { writeOpml } from "./opml/write";
import type { Reading } from "./reading/input-text";

export interface Format {
  readonly name: string;
  /** Without the dot. The first is the one to save with. */
  readonly extensions: readonly string[];
  /** Throws a `FormatError`. */
  read(input: Uint8Array | string): Reading;
  write(outline: Outline): string;
  /** A phrase that names what `write` would leave out of this outline, or undefined if it keeps everything. */
  omissions(outline: Outline): string | undefined;
}

export const OPML: Format = {
  name: "OPML",
  extensions: ["opml", "xml"],
  read: readOpml,
  write: writeOpml,
  omissions: () => undefined,
};

export const MARKDOWN: Format = {
  name: "Markdown",
  extensions: ["md", "markdown", "mdown", "mkd"],
  read: readMarkdown,
  write: writeMarkdown,
  omissions: omittedAttributes,
};

const TEXT: Format = {
  name: "Indented text",
  extensions: ["txt", "text"],
  read: readText,
  write: writeText,
  omissions: omittedAttributes,
};

export const FORMATS: readonly Format[] = [OPML, MARKDOWN, TEXT];

export function formatFor(fileName: string): Format | undefined {
  const extension = /\.(\w+)$/.exec(fileName)?.[1]?.toLowerCase() ?? "";
  return FORMATS.find(({ extensions }) => extensions.includes(extension));
}

function omittedAttributes({ root }: Outline): string | undefined {
  const names = new Set<string>();
  forEachHeadline(root, ({ attributes }) => {
    for (const name in attributes) if (!["note", "complete"].includes(nameKey(name))) names.add(name);
  });
  return names.size > 0
    ? `only OPML can hold these attributes, which were left out: ${[...names].join(", ")}`
    : undefined;
}
