/** The Design panel's list of the menu's items, which can be renamed, reordered and removed. */

import { ArrowDown, ArrowUp, GripVertical, Link, Plus, X } from "lucide-react";
import { type DragEvent, type KeyboardEvent, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { LinkTarget } from "../../shared/ipc/design";
import { isPrivate } from "../../shared/language/audience";
import { attributeOf } from "../../shared/language/names";
import { isComment } from "../../shared/language/types";
import type { Edit } from "../../shared/outline/edit";
import type { Outline } from "../../shared/outline/outline";
import type { Path } from "../../shared/outline/path";
import { counted } from "../../shared/wording";
import { Button, IconButton } from "../ui/button";
import { LiveInput, NoteOnHeadline, Section } from "./controls";
import { type Design, editDesign } from "./design-state";
import { LinkForm, PagePicker } from "./menu-adding";
import {
  addItem,
  type Menu,
  type MenuItem,
  menuNameOf,
  moveItem,
  type NewItem,
  readMenu,
  removeItem,
  renameItem,
} from "./menu-edits";
import "./menu-editor.css";

const DRAG_TYPE = "application/x-wedge-menu-item";

function kindOf({ kind, headline }: MenuItem): string {
  if (kind === "dropDown")
    return `A drop-down of ${counted(headline.subs.filter((sub) => !isComment(sub)).length, "item")}`;
  if (kind === "archive") return "The blog's archive";
  if (kind === "divider") return "A divider";
  return kind === "other"
    ? "Edited in the outline"
    : (attributeOf(headline, "url") ?? (kind === "text" ? "Text" : "A page"));
}

/** The line under an item's label: where it leads, or what is wrong with it. */
function aboutItem({ tab }: Design, item: MenuItem, link: LinkTarget | undefined) {
  if (isPrivate(item.headline, tab.editor.privacyMarks)) return { about: "Hidden from readers" };
  if (link && link.file === undefined) return { about: "Leads to no page", warns: true };
  if (link && !link.isPublic) return { about: "A draft: readers get no link yet", warns: true };
  return { about: link && item.kind !== "other" ? `/${link.file}` : kindOf(item) };
}

interface RowProps {
  design: Design;
  item: MenuItem;
  index: number;
  count: number;
  onMove(from: number, to: number): void;
  onRemove(): void;
}

function Row({ design, item, index, count, onMove, onRemove }: RowProps) {
  const aboutId = useId();
  const [isTarget, setIsTarget] = useState(false);
  const { headline, label } = item;
  const link = design.links.find(({ headlineId }) => headlineId === headline.id);
  const { about, warns } = aboutItem(design, item, link);
  const rename = (text: string, gesture: symbol) =>
    editDesign(design.tab, () => renameItem(item, text, link?.file), gesture);

  const onKeyDown = (event: KeyboardEvent) => {
    const step = event.altKey && { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    onMove(index, index + step);
  };
  const onDragStart = ({ dataTransfer, currentTarget }: DragEvent) => {
    dataTransfer.setData(DRAG_TYPE, String(index));
    dataTransfer.setDragImage(currentTarget.parentElement ?? currentTarget, 12, 20);
  };
  const onDragOver = (event: DragEvent) => {
    if (!event.dataTransfer.types.includes(DRAG_TYPE)) return;
    event.preventDefault();
    setIsTarget(true);
  };
  const onDrop = ({ dataTransfer }: DragEvent) => {
    setIsTarget(false);
    if (dataTransfer.types.includes(DRAG_TYPE)) onMove(Number(dataTransfer.getData(DRAG_TYPE)), index);
  };
  // A button that cannot act stays enabled, so that it keeps the focus when its item reaches the end.
  const mover = (way: "up" | "down", to: number) => (
    <IconButton
      label={`Move ${label} ${way}`}
      icon={way === "up" ? ArrowUp : ArrowDown}
      aria-disabled={to < 0 || to >= count}
      onMouseDown={undefined}
      onClick={() => onMove(index, to)}
    />
  );
  return (
    <li
      className="menu-item"
      data-target={isTarget}
      onKeyDown={onKeyDown}
      onDragOver={onDragOver}
      onDragLeave={() => setIsTarget(false)}
      onDrop={onDrop}
    >
      <span className="menu-item-grip" aria-hidden draggable onDragStart={onDragStart}>
        <GripVertical />
      </span>
      <div className="menu-item-text">
        <LiveInput
          design={design}
          aria-label={`Label of item ${index + 1}`}
          aria-describedby={aboutId}
          dir="auto"
          readOnly={!item.canRename}
          value={label}
          onText={rename}
        />
        <small id={aboutId} className={warns ? "design-note design-warning" : "design-note"} title={about}>
          {about}
        </small>
      </div>
      {mover("up", index - 1)}
      {mover("down", index + 1)}
      <IconButton label={`Remove ${label}`} icon={X} onClick={onRemove} />
    </li>
  );
}

export function MenuEditor({ design }: { design: Design }) {
  const { tab } = design;
  const name = menuNameOf(design);
  const { items, include } = readMenu(design.outline, name);
  const [adding, setAdding] = useState<"page" | "link">();
  const [news, setNews] = useState("");
  const buttons = { page: useRef<HTMLButtonElement>(null), link: useRef<HTMLButtonElement>(null) };
  const list = useRef<HTMLOListElement>(null);

  const edit = (edits: (menu: Menu, outline: Outline, cursor: Path) => Edit[]) =>
    editDesign(tab, (outline, cursor) => edits(readMenu(outline, name), outline, cursor));
  const move = (from: number, to: number) => {
    if (!items[to]) return;
    edit((menu) => moveItem(menu, from, to));
    setNews(`${items[from]?.label} is now item ${to + 1} of ${items.length}`);
  };
  const remove = (item: MenuItem, index: number) => {
    const rows = list.current?.children;
    const neighbour = rows?.[index + 1] ?? rows?.[index - 1];
    (neighbour?.querySelector("input") ?? buttons.page.current)?.focus();
    edit((menu, _, cursor) => removeItem(menu, item, cursor));
    setNews(`Removed ${item.label}`);
  };
  const stopAdding = (item?: NewItem) => {
    flushSync(() => setAdding(undefined));
    buttons[adding ?? "page"].current?.focus();
    if (!item) return;
    edit((menu, outline) => addItem(outline, menu, item, design.hasBlog));
    setNews(`Added item ${items.length + 1}`);
  };

  if (include) {
    return (
      <Section title="Menu">
        <NoteOnHeadline design={design} id={include.id}>
          The menu comes from another outline.
        </NoteOnHeadline>
      </Section>
    );
  }
  return (
    <Section title="Menu">
      {items.length === 0 ? (
        <small className="design-note">Pick the pages to link at the top of every page.</small>
      ) : (
        <ol ref={list} className="menu-items" aria-label="Menu items">
          {items.map((item, index) => (
            <Row
              key={item.headline.id}
              design={design}
              item={item}
              index={index}
              count={items.length}
              onMove={move}
              onRemove={() => remove(item, index)}
            />
          ))}
        </ol>
      )}
      {adding === "page" && <PagePicker design={design} onDone={stopAdding} />}
      {adding === "link" && <LinkForm onDone={stopAdding} />}
      {!adding && (
        <div className="design-buttons">
          <Button ref={buttons.page} onClick={() => setAdding("page")}>
            <Plus aria-hidden />
            Add Page
          </Button>
          <Button ref={buttons.link} onClick={() => setAdding("link")}>
            <Link aria-hidden />
            Add Link
          </Button>
        </div>
      )}
      <span className="visually-hidden" role="status">
        {news}
      </span>
    </Section>
  );
}
