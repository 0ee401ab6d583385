/** The Keyboard Shortcuts dialog, built from the command table. */

import { keysOf } from "../../shared/commands/keys";
import { fullLabel, rowsByMenu } from "../../shared/commands/table";
import { isMac } from "../ipc/bridge";
import { Dialog } from "../ui/dialog";
import { Keys } from "../ui/keys";
import "./shortcut-sheet.css";

interface Shortcut {
  readonly label: string;
  readonly keys: readonly string[];
}

/** These keys are in no menu, and so not in the command table. */
const TYPING: readonly Shortcut[] = [
  { label: "New Headline", keys: ["Enter"] },
  { label: "Line Break in a Headline", keys: ["Shift+Enter"] },
  { label: "Select the Headline", keys: ["Escape"] },
  { label: "Select More Headlines", keys: ["Shift+Up", "Shift+Down"] },
];

export function ShortcutSheet({ onClose }: { onClose(): void }) {
  const menus = rowsByMenu().map(([name, rows]) => {
    const shortcuts = rows.map((row) => ({ label: fullLabel(row), keys: keysOf(row, isMac) }));
    return { name, shortcuts: shortcuts.filter(({ keys }) => keys.length > 0) };
  });
  return (
    <Dialog title="Keyboard Shortcuts" size="large" onClose={onClose}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <section className="shortcut-sheet" aria-label="Shortcuts" tabIndex={0}>
        {[{ name: "Typing", shortcuts: TYPING }, ...menus].map(({ name, shortcuts }) => (
          <div key={name}>
            <h3>{name}</h3>
            <dl>
              {shortcuts.map(({ label, keys }) => (
                <div key={label}>
                  <dt>{label.replace("…", "")}</dt>
                  <dd>
                    {keys.map((combination) => (
                      <Keys key={combination} keys={combination} />
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </div>
        ))}
      </section>
    </Dialog>
  );
}
