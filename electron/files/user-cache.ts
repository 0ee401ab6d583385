/** Finds the user's cache folder on each system. It imports little, as the command line loads it at every start. */
import { homedir } from "node:os";
import { join } from "node:path";

/** The mode of a cache folder. Other users must not read what was fetched with a login, or change compiled code. */
export const OWNER_ONLY = 0o700;

/** Where this user's Wedge keeps what it could make or fetch again. */
export function userCacheFolder(): string {
  const { WEDGE_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (WEDGE_CACHE_DIR) return WEDGE_CACHE_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches", "Wedge");
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "Wedge", "Cache");
  return join(XDG_CACHE_HOME || join(homedir(), ".cache"), "wedge");
}
