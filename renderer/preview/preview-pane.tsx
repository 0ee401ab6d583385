/** The preview's pane: the sandboxed frame with the page, or else the page's source, a redirect or a failure. */

import { type ReactNode, useDeferredValue, useEffect, useMemo, useRef } from "react";
import { useSession } from "../site/session";
import { Button } from "../ui/button";
import type { Tab } from "../workspace/tabs";
import { connectFrame, followLink, isWebPage } from "./frame-connection";
import { usePreviewMode } from "./mode";
import { NetworkBanner } from "./network-banner";
import { PreviewBar } from "./preview-bar";
import { reloadPreview } from "./refresh";
import "./preview-pane.css";

/** Colouring more than this on each key would slow typing. */
const MAX_COLOURED_LENGTH = 60_000;
const TAG = /(<[a-z/!?][^<>]*>)/i;

function coloured(source: string): ReactNode {
  if (source.length > MAX_COLOURED_LENGTH) return source;
  return source.split(TAG).map((piece, index) => (index % 2 === 1 ? <span key={index}>{piece}</span> : piece));
}

/** The page's text as an export would write it. */
function SourceView({ tab }: { tab: Tab }) {
  const body = useDeferredValue(useSession(tab, ({ preview }) => preview?.page.body ?? ""));
  const text = useMemo(() => coloured(body.replace(/ data-headline="\d+"/g, "")), [body]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="preview-source" aria-label="Page source" tabIndex={0}>
      <pre>{text}</pre>
    </section>
  );
}

function PreviewFrame({ tab, origin }: { tab: Tab; origin: string }) {
  const ref = useRef<HTMLIFrameElement>(null);
  // Saving replaces the tab object, but not its id or editor.
  useEffect(() => (ref.current ? connectFrame(tab, ref.current, origin) : undefined), [tab.id, origin]);
  // `allow-same-origin` gives the page its own origin, which is not the window's. `allow-forms` lets forms raise their
  // events, while the content security policy keeps them from being sent.
  return <iframe ref={ref} title="Preview" sandbox="allow-scripts allow-same-origin allow-forms" />;
}

function Redirect({ tab, to }: { tab: Tab; to: string }) {
  return (
    <div className="preview-notice">
      <p>
        This page forwards to <code>{to}</code>
      </p>
      <Button onClick={() => followLink(tab, to)}>Follow</Button>
    </div>
  );
}

function Failure({ tab, message }: { tab: Tab; message: string }) {
  return (
    <div className="preview-notice" role="alert">
      <h2>The page cannot be shown</h2>
      <p>{message}</p>
      <Button onClick={() => reloadPreview(tab)}>Try Again</Button>
    </div>
  );
}

/** What to show over the frame, if anything. The frame stays mounted beneath it, and so keeps its scroll position. */
function useCover(tab: Tab) {
  const failure = useSession(tab, (state) => state.failure);
  const redirect = useSession(tab, (state) => state.preview?.page.redirect);
  const isText = useSession(tab, ({ preview }) => preview !== undefined && !isWebPage(preview.page));
  const wantsSource = usePreviewMode((mode) => mode.source);
  if (failure !== undefined) return <Failure tab={tab} message={failure} />;
  if (redirect !== undefined && !wantsSource) return <Redirect tab={tab} to={redirect} />;
  return wantsSource || isText ? <SourceView tab={tab} /> : undefined;
}

export function PreviewPane({ tab, onViewInBrowser }: { tab: Tab; onViewInBrowser(): void }) {
  const origin = useSession(tab, (state) => state.preview?.origin);
  const width = usePreviewMode((mode) => mode.width);
  // The frame is made again when the colour scheme changes. One made in light mode would not give a page without
  // colours its white background in dark mode.
  const isDark = usePreviewMode((mode) => mode.dark);
  const cover = useCover(tab);
  return (
    <div className="preview">
      <PreviewBar tab={tab} onViewInBrowser={onViewInBrowser} />
      <NetworkBanner tab={tab} />
      <div className="preview-stage" data-width={width} data-dark={isDark} data-covered={cover !== undefined}>
        {origin && <PreviewFrame key={`${origin} ${isDark}`} tab={tab} origin={origin} />}
        {cover}
      </div>
    </div>
  );
}
