/** Takes either kind of slash, since the window does not know the system's. */
export function splitPath(file: string): { folder: string; name: string } {
  const slash = Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\"));
  return { folder: file.slice(0, Math.max(slash, 1)), name: file.slice(slash + 1) };
}
