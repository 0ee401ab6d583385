/** The Customize a Template dialog, which copies one of the theme's templates into the outline. */

import { useState } from "react";
import { BUILT_IN_TYPES, typeOf } from "../../shared/language/types";
import { headlinesAlong } from "../../shared/outline/path";
import { request } from "../ipc/bridge";
import { useReply } from "../ipc/use-reply";
import { addTemplate, ownTemplate } from "../site/site-edits";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import type { Tab } from "../workspace/tabs";

/** The type of the page that the cursor is in. */
function typeAtCursor({ editor }: Tab): string | undefined {
  const { outline, selection } = editor.state;
  return headlinesAlong(outline.root, selection.path).map(typeOf).findLast(Boolean);
}

export function TemplateDialog({ tab, onClose }: { tab: Tab; onClose(): void }) {
  const { editor } = tab;
  const { value: templates = {}, failure } = useReply(() => request("site:templates", { id: tab.id }), tab.id);
  const [chosen, setChosen] = useState(() => typeAtCursor(tab) ?? "");
  const type = Object.hasOwn(templates, chosen) ? chosen : "outline";
  const source = templates[type];
  const own = ownTemplate(editor.state.outline, type);

  const copy = () => {
    if (source === undefined) return;
    const { edits, id } = own ? { edits: [], id: own.id } : addTemplate(editor.state.outline, type, source);
    if (!own) editor.apply(edits);
    onClose();
    editor.reveal(id);
  };

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button kind="primary" type="submit" disabled={source === undefined}>
        {own ? "Show Template" : "Copy Template"}
      </Button>
    </>
  );
  return (
    <Dialog
      title="Customize a Template"
      description="Copies one of the theme's templates into #templates, where you can edit it and watch the page change."
      actions={actions}
      onSubmit={copy}
      onClose={onClose}
    >
      <Field label="Type" help={failure ?? (own && "The outline already has a template for this type.")}>
        <select className="input" value={type} onChange={(event) => setChosen(event.target.value)}>
          {Object.entries(BUILT_IN_TYPES).map(
            ([name, description]) =>
              name in templates && (
                <option key={name} value={name}>
                  {name}: {description}
                </option>
              ),
          )}
        </select>
      </Field>
    </Dialog>
  );
}
