/** The two ways to add to the menu in the Design panel: picking a page, and typing a link to another site. */

import { Command } from "cmdk";
import { type FormEvent, type KeyboardEvent, useState } from "react";
import type { MenuPage } from "../../shared/ipc/design";
import { request } from "../ipc/bridge";
import { useReply } from "../ipc/use-reply";
import { Button } from "../ui/button";
import { ask } from "../ui/dialog";
import { Field } from "../ui/field";
import type { Design } from "./design-state";
import { ARCHIVE_ITEM, linkItem, type NewItem, outsideAddress, pageItem } from "./menu-edits";

/** Called with nothing when the person gives up. */
type OnDone = (item?: NewItem) => void;

const cancelOnEscape = (onDone: OnDone) => (event: KeyboardEvent) => {
  if (event.key !== "Escape") return;
  event.preventDefault();
  onDone();
};

const bringIntoView = (element: HTMLElement | null) => void element?.scrollIntoView({ block: "nearest" });

const MAX_SHOWN = 50;

const depthOf = ({ file }: MenuPage) => file.replace(/\/?index\.html$/, "").split("/").length;
const titleOf = ({ file, title }: MenuPage) => (file === "index.html" ? "Home" : title || file);

const agreesToDraft = ({ title }: MenuPage) =>
  ask({
    title: `“${title}” is a draft`,
    message: "Readers would see its name in the menu, but get no link until you publish the page.",
    choices: [
      { label: "Cancel", value: false },
      { label: "Add Anyway", value: true, kind: "primary" },
    ],
  });

export function PagePicker({ design: { tab, hasBlog }, onDone }: { design: Design; onDone: OnDone }) {
  const { value: pages, failure } = useReply(() => request("design:pages", { id: tab.id }), tab.id);
  const [query, setQuery] = useState("");
  const words = query.toLowerCase().split(/\s+/);
  const matches = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  // A menu mostly holds the pages near the top of a site, so they come first, and posts last.
  const found = (pages ?? [])
    .filter((page) => matches(`${titleOf(page)} ${page.file}`))
    .sort((one, other) => Number(one.isDated) - Number(other.isDated) || depthOf(one) - depthOf(other));
  const offersArchive = pages && hasBlog && matches("blog archive");
  const pick = async (page: MenuPage) => {
    if (!page.isDraft || (await agreesToDraft(page))) onDone(pageItem(page, pages ?? []));
  };
  return (
    <div ref={bringIntoView} className="menu-adding" data-own-undo>
      <Command label="Find a page" shouldFilter={false} vimBindings={false} loop onKeyDown={cancelOnEscape(onDone)}>
        <Command.Input className="input" autoFocus placeholder="Find a page" value={query} onValueChange={setQuery} />
        <Command.List label="Pages">
          {found.slice(0, MAX_SHOWN).map((page) => (
            <Command.Item
              key={`${page.headlineId} ${page.file}`}
              value={`${page.headlineId} ${page.file}`}
              onSelect={() => pick(page)}
            >
              <span>{titleOf(page)}</span>
              {page.isDraft && <small className="design-warning">Draft</small>}
              <small>/{page.file}</small>
            </Command.Item>
          ))}
          {offersArchive && (
            <Command.Item value="archive" onSelect={() => onDone(ARCHIVE_ITEM)}>
              <span>Archive</span>
              <small>The blog's older posts</small>
            </Command.Item>
          )}
        </Command.List>
      </Command>
      <div className="design-buttons">
        <small className="design-note" role="status">
          {failure ?? (found.length > MAX_SHOWN ? "Type to find more." : pages && !found.length && "No page matches.")}
        </small>
        <Button onKeyDown={cancelOnEscape(onDone)} onClick={() => onDone()}>
          Cancel
        </Button>
      </div>
    </div>
  );
}

export function LinkForm({ onDone }: { onDone: OnDone }) {
  const [label, setLabel] = useState("");
  const [address, setAddress] = useState("");
  const [isRefused, setIsRefused] = useState(false);
  const submit = (event: FormEvent) => {
    event.preventDefault();
    const url = outsideAddress(address);
    if (url) onDone(linkItem(label.trim() || new URL(url).hostname || new URL(url).pathname, url));
    else setIsRefused(true);
  };
  const fault = isRefused && (
    <span className="design-fault" role="alert">
      Write a web or email address, such as example.com/shop.
    </span>
  );
  return (
    <form
      ref={bringIntoView}
      className="menu-adding"
      aria-label="Add a link"
      data-own-undo
      onSubmit={submit}
      onKeyDown={cancelOnEscape(onDone)}
    >
      <Field label="Web address" help={fault}>
        <input
          className="input"
          // biome-ignore lint/a11y/noAutofocus: it takes the place of the button that had the focus
          autoFocus
          placeholder="example.com"
          spellCheck={false}
          aria-invalid={isRefused}
          value={address}
          onChange={(event) => {
            setAddress(event.target.value);
            setIsRefused(false);
          }}
        />
      </Field>
      <Field label="Label">
        <input className="input" dir="auto" value={label} onChange={(event) => setLabel(event.target.value)} />
      </Field>
      <div className="design-buttons">
        <Button onClick={() => onDone()}>Cancel</Button>
        <Button kind="primary" type="submit">
          Add
        </Button>
      </div>
    </form>
  );
}
