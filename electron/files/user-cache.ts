import { homedir } from "node:os";
import { join } from "node:path";

/** What was fetched with credentials is nobody else's business, and compiled code is nobody else's to change. */
export const OWNER_ONLY = 0o700;

/** Where this user's Wedge keeps what it could make or fetch again. */
export function userCacheFolder(): string {
  const { WEDGE_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (WEDGE_CACHE_DIR) return WEDGE_CACHE_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches", "Wedge");
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "Wedge", "Cache");
  return join(XDG_CACHE_HOME || join(homedir(), ".cache"), "wedge");
}
