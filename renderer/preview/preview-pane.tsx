import { useEffect, useRef, useSyncExternalStore } from "react";
import { useSession } from "../site/session";
import { Button } from "../ui/button";
import type { Tab } from "../workspace/store";
import { reloadPreview } from "./follow";
import { connectFrame, followLink, isWebPage } from "./frame-connection";
import { usePreviewMode } from "./mode";
import { NetworkBanner } from "./network-banner";
import { PreviewBar } from "./preview-bar";
import { SourceView } from "./source-view";
import "./preview-pane.css";

const darkness = matchMedia("(prefers-color-scheme: dark)");

function onDarknessChange(listener: () => void): () => void {
  darkness.addEventListener("change", listener);
  return () => darkness.removeEventListener("change", listener);
}

function Frame({ tab, origin }: { tab: Tab; origin: string }) {
  const ref = useRef<HTMLIFrameElement>(null);
  // Saving replaces the tab object, but not its id or editor.
  useEffect(() => (ref.current ? connectFrame(tab, ref.current, origin) : undefined), [tab.id, origin]);
  // "Same origin" is the page's own, which is not the window's. Forms may raise their events; the policy sends none.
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

/** What stands in for the frame, if anything. The frame stays beneath it, and so keeps its place in the page. */
function useCover(tab: Tab) {
  const failure = useSession(tab, (state) => state.failure);
  const redirect = useSession(tab, (state) => state.preview?.page.redirect);
  const isText = useSession(tab, ({ preview }) => preview !== undefined && !isWebPage(preview.page));
  const wantsSource = usePreviewMode((mode) => mode.source);
  if (failure !== undefined) return <Failure tab={tab} message={failure} />;
  if (redirect !== undefined && !wantsSource) return <Redirect tab={tab} to={redirect} />;
  return wantsSource || isText ? <SourceView tab={tab} /> : undefined;
}

export function PreviewPane({ tab }: { tab: Tab }) {
  const origin = useSession(tab, (state) => state.preview?.origin);
  const isPhone = usePreviewMode((mode) => mode.phone);
  // A frame that was made in the light gives a page with no colours no white canvas in the dark.
  const isDark = useSyncExternalStore(onDarknessChange, () => darkness.matches);
  const cover = useCover(tab);
  return (
    <div className="preview">
      <PreviewBar tab={tab} />
      <NetworkBanner tab={tab} />
      <div className="preview-stage" data-phone={isPhone} data-covered={cover !== undefined}>
        {origin && <Frame key={`${origin} ${isDark}`} tab={tab} origin={origin} />}
        {cover}
      </div>
    </div>
  );
}
