/** Shows what an outline's scripts have logged. */

import { useSession } from "../site/session";
import type { Tab } from "../workspace/tabs";
import "./scripting.css";

const MAX_LINES = 1000;

export function Log({ lines }: { lines: readonly string[] }) {
  const rest = lines.length > MAX_LINES ? [`…and ${lines.length - MAX_LINES} more`] : [];
  return <pre className="script-log">{[...lines.slice(0, MAX_LINES), ...rest].join("\n")}</pre>;
}

/** What the scripts of the page on show logged, the last time it was rendered. */
export function ScriptOutput({ tab }: { tab: Tab }) {
  const log = useSession(tab, ({ preview }) => preview?.page.log);
  if (!log?.length) return <p>What this page's scripts pass to print or console.log shows here.</p>;
  return <Log lines={log} />;
}
