/** The Design panel's choice of theme, from live thumbnails of the site's own home page. */

import { Check, Copy, FolderOpen } from "lucide-react";
import { useId, useState } from "react";
import { BUILT_IN_THEMES, builtInThemeNamed, DEFAULT_THEME } from "../../shared/language/design";
import { tableNameOf } from "../../shared/language/directive";
import { request } from "../ipc/bridge";
import { useReply } from "../ipc/use-reply";
import { usePreviewMode } from "../preview/mode";
import { siteLines } from "../site/site-edits";
import { Button } from "../ui/button";
import { showError } from "../ui/dialog";
import { NoteOnHeadline, Section, setValue, ValueNote } from "./controls";
import { copyTheme, showThemeFolder } from "./copy-theme";
import type { Design } from "./design-state";
import { designValue } from "./design-values";
import "./theme-picker.css";

/** A new version loads behind the one on show, so that the picture never goes blank. */
function Thumbnail({ design: { tab, atRest }, theme }: { design: Design; theme: string }) {
  const { value: latest } = useReply(() => request("design:thumbnail", { id: tab.id, theme }), atRest);
  const [loaded, setLoaded] = useState<string>();
  const isDark = usePreviewMode((mode) => mode.dark);
  const urls = latest === undefined ? [] : [...new Set([loaded ?? latest, latest])];
  return (
    <span className="theme-thumbnail" data-dark={isDark} inert>
      {urls.map((url) => (
        // No script runs in it. `allow-same-origin` gives the page its own origin, from which its fonts can load.
        <iframe
          key={`${url} ${isDark}`}
          title={`The home page in the theme ${theme}`}
          src={url}
          sandbox="allow-same-origin"
          scrolling="no"
          tabIndex={-1}
          data-loaded={url === loaded}
          onLoad={() => setLoaded(url)}
        />
      ))}
    </span>
  );
}

const samePath = (folder: string) => folder.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, "");

export function ThemePicker({ design }: { design: Design }) {
  const { tab, themeFolders } = design;
  const group = useId();
  const written = designValue(design, "siteTheme").value.trim();
  const builtIn = written ? builtInThemeNamed(written) : DEFAULT_THEME;
  const current = builtIn ?? themeFolders.find((folder) => samePath(folder) === samePath(written)) ?? written;
  const folders = new Set(builtIn ? themeFolders : [...themeFolders, current]);
  const templates = siteLines(design.outline.root).find(
    ({ headline }) => tableNameOf(headline.text) === "templates" && headline.subs.length > 0,
  );
  const themes = [
    ...Object.entries(BUILT_IN_THEMES).map(([value, about]) => {
      return { value, about, label: value.charAt(0).toUpperCase() + value.slice(1) };
    }),
    ...[...folders].map((value) => ({ value, label: samePath(value), about: "A theme's folder beside the outline" })),
  ];
  return (
    <Section title="Theme">
      <div className="theme-cards" role="radiogroup" aria-label="Theme">
        {themes.map(({ value, label, about }) => (
          <label key={value} className="theme-card" title={about}>
            <input
              type="radio"
              name={group}
              aria-label={label}
              aria-description={about}
              checked={value === current}
              onChange={() => setValue(design, "siteTheme", value)}
            />
            <Thumbnail design={design} theme={value} />
            <span className="theme-name">
              <span>{label}</span>
              <Check aria-hidden />
            </span>
          </label>
        ))}
      </div>
      <div className="theme-about">
        <small className="design-note">{themes.find(({ value }) => value === current)?.about}</small>
        {/* One button for both, so that it keeps the focus when the copy is made. */}
        <Button
          title={builtIn && "Put this theme's files beside the outline, to change as you like"}
          onClick={() =>
            builtIn
              ? copyTheme(tab).catch((error) => showError("The theme cannot be copied", error))
              : showThemeFolder(tab, current)
          }
        >
          {builtIn ? <Copy aria-hidden /> : <FolderOpen aria-hidden />}
          {builtIn ? "Copy Theme" : "Show Files"}
        </Button>
      </div>
      <ValueNote design={design} name="siteTheme" />
      {templates && (
        <NoteOnHeadline design={design} id={templates.headline.id}>
          The outline's own templates win over the theme's.
        </NoteOnHeadline>
      )}
    </Section>
  );
}
