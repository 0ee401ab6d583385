import type { SiteOptions } from "../engine/api";
import type { NetworkAccess } from "../net/fetcher";

/** All about a site but its outline, as plain data that can cross threads. */
export interface SiteSetup extends Omit<SiteOptions, "host" | "preview">, NetworkAccess {
  /** The outline's folder. An untitled outline has none, and can read no file. */
  readonly folder?: string;
}
