/** Drops the characters that XML cannot hold even as references. */
export const xmlSafe = (text: string): string =>
  text.replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "");
