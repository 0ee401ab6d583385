/** Links in the dialogs of publishing, which open in the system's browser. */

import type { ReactNode } from "react";
import { request } from "../ipc/bridge";
import { showError } from "../ui/dialog";

export const openInBrowser = (url: string): void =>
  void request("window:open-link", { url }).catch((error) => showError("The link cannot be opened", error));

export function WebLink({ url, children }: { url: string; children?: ReactNode }) {
  return (
    <a
      className="web-link"
      href={url}
      onClick={(event) => {
        event.preventDefault();
        openInBrowser(url);
      }}
    >
      {children ?? url}
    </a>
  );
}

/** A text of Wedge's own, in which one `[words](address)` is a link. */
export function withLink(text: string): ReactNode {
  const [, before, words, url, after] = /^(.*)\[(.+)\]\((\S+)\)(.*)$/.exec(text) ?? [];
  if (!url) return text;
  return (
    <>
      {before}
      <WebLink url={url}>{words}</WebLink>
      {after}
    </>
  );
}
