import { type ReactNode, useDeferredValue, useMemo } from "react";
import { useSession } from "../site/session";
import type { Tab } from "../workspace/store";

/** Colouring more than this on each key would slow typing. */
const MAX_COLOURED_LENGTH = 60_000;
const TAG = /(<[a-z/!?][^<>]*>)/i;

function coloured(source: string): ReactNode {
  if (source.length > MAX_COLOURED_LENGTH) return source;
  return source.split(TAG).map((piece, index) => (index % 2 === 1 ? <span key={index}>{piece}</span> : piece));
}

/** The page's text as an export would write it. */
export function SourceView({ tab }: { tab: Tab }) {
  const body = useDeferredValue(useSession(tab, ({ preview }) => preview?.page.body ?? ""));
  const text = useMemo(() => coloured(body.replace(/ data-headline="\d+"/g, "")), [body]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="preview-source" aria-label="Page source" tabIndex={0}>
      <pre>{text}</pre>
    </section>
  );
}
