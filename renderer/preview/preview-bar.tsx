/** The bar above the preview, with the page's address and the toggles. */

import { Code, ExternalLink, Focus, Monitor, Moon, Smartphone } from "lucide-react";
import { type FocusEvent, type FormEvent, type KeyboardEvent, useState } from "react";
import { decodePath } from "../../shared/language/address";
import { useSession } from "../site/session";
import { IconButton } from "../ui/button";
import type { Tab } from "../workspace/tabs";
import { toggleMode, toggleWidth, usePreviewMode } from "./mode";
import { visitAddress } from "./refresh";

const ADDRESS_ID = "preview-address";

export const focusAddress = (): void => document.getElementById(ADDRESS_ID)?.focus();

function AddressField({ tab }: { tab: Tab }) {
  const address = useSession(tab, ({ preview }) => (preview ? `/${preview.page.file}` : ""));
  const isLeftOut = useSession(tab, ({ preview }) => preview?.page.exported === false);
  const [typed, setTyped] = useState<string>();

  const go = (event: FormEvent) => {
    event.preventDefault();
    const [path = "", hash = ""] = (typed ?? address).trim().split(/(?=#)/, 2);
    void visitAddress(tab, decodePath(path.replace(/^\/?/, "/")), hash).then(() => setTyped(undefined));
  };
  // A page that arrives while the person is in the field must not replace what they have selected.
  const hold = (event: FocusEvent<HTMLInputElement>) => {
    setTyped(address);
    event.target.select();
  };
  const leave = (event: KeyboardEvent) => {
    if (event.key === "Escape") tab.editor.focus();
  };
  return (
    <form className="preview-address" onSubmit={go}>
      <input
        id={ADDRESS_ID}
        aria-label="Address"
        spellCheck={false}
        value={typed ?? address}
        onChange={(event) => setTyped(event.target.value)}
        onFocus={hold}
        onBlur={() => setTyped(undefined)}
        onKeyDown={leave}
      />
      {isLeftOut && <small title="An export holds pages and folders, and no drafts.">Not exported</small>}
    </form>
  );
}

export function PreviewBar({ tab, onViewInBrowser }: { tab: Tab; onViewInBrowser(): void }) {
  const { alone, width, dark, source } = usePreviewMode();
  return (
    <div className="preview-bar">
      <AddressField tab={tab} />
      <IconButton label="Selected headline alone" icon={Focus} pressed={alone} onClick={() => toggleMode("alone")} />
      <IconButton
        label="Phone width"
        icon={Smartphone}
        pressed={width === "phone"}
        onClick={() => toggleWidth("phone")}
      />
      <IconButton
        label="Desktop width"
        icon={Monitor}
        pressed={width === "desktop"}
        onClick={() => toggleWidth("desktop")}
      />
      <IconButton label="Dark preview" icon={Moon} pressed={dark} onClick={() => toggleMode("dark")} />
      <IconButton label="Source" icon={Code} pressed={source} onClick={() => toggleMode("source")} />
      <IconButton label="View in Browser" icon={ExternalLink} onClick={onViewInBrowser} />
    </div>
  );
}
