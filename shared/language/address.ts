/** Converts between the path of a file in the exported site and the path of its URL. */

/** Percent-encodes each segment, and keeps the slashes. */
export const encodePath = (file: string): string => file.split("/").map(encodeURIComponent).join("/");

/** A path that is not valid percent-encoding, such as one with a stray `%`, is returned unchanged. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

const NOT_LETTER_OR_DIGIT = /[^\p{L}\p{M}\p{N}]+/gu;

/** The form in which the walk and page links compare names: letters and digits alone, in lower case. */
export const walkKey = (text: string): string => text.normalize().toLowerCase().replace(NOT_LETTER_OR_DIGIT, "");
