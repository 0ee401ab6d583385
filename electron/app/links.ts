/** Opens links outside the app. */
import { shell } from "electron";

/** Other schemes can start programs or reach file shares. */
const SYSTEM_PROTOCOLS = ["http:", "https:", "mailto:"];

/** Hands a link to the system's browser or mail program. */
export async function openLink(url: string): Promise<void> {
  const parsed = URL.parse(url);
  if (!parsed || !SYSTEM_PROTOCOLS.includes(parsed.protocol)) {
    throw new Error(`Wedge opens only http, https and mailto links, and this is "${url}".`);
  }
  await shell.openExternal(parsed.href);
}
