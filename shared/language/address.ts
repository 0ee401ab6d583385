/** A place in the exported site as the path of a URL. */
export const encodePath = (file: string): string => file.split("/").map(encodeURIComponent).join("/");

/** A stray `%` stays as it is. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
