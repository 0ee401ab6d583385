/** The dialog in which the manual is read and searched. */

import { type MouseEvent, useLayoutEffect, useRef, useState } from "react";
import { request } from "../ipc/bridge";
import { Dialog, showDialog } from "../ui/dialog";
import { htmlOf, PAGES } from "./pages";
import "./manual-dialog.css";

export const showManual = (): void => showDialog((close) => <ManualDialog onClose={close} />);

/** The manual opens where it was left. */
let bookmark = { page: PAGES[0], anchor: "" };

function ManualDialog({ onClose }: { onClose(): void }) {
  const [place, setPlace] = useState(bookmark);
  const [query, setQuery] = useState("");
  const article = useRef<HTMLElement>(null);
  const wanted = query.trim().toLowerCase();

  useLayoutEffect(() => {
    bookmark = place;
    if (!article.current || !place.page) return;
    article.current.innerHTML = htmlOf(place.page);
    const blocks = [...article.current.querySelectorAll<HTMLElement>("h1, h2, h3, p, li, tr, pre")];
    const found = blocks.filter(({ textContent }) => wanted && textContent?.toLowerCase().includes(wanted));
    for (const block of found) block.classList.add("manual-match");
    const target = blocks.find(({ dataset }) => dataset.anchor === place.anchor) ?? found[0];
    article.current.scrollTop = 0;
    target?.scrollIntoView();
  }, [place, wanted]);

  const follow = (event: MouseEvent) => {
    const href = event.target instanceof Element && event.target.closest("a")?.getAttribute("href");
    if (!href) return;
    event.preventDefault();
    const [name, anchor = ""] = href.split("#");
    const page = name ? PAGES.find((candidate) => candidate.name === name) : place.page;
    if (page) setPlace({ page, anchor });
    else if (/^https?:/.test(href)) void request("window:open-link", { url: href });
  };
  const matching = (words: string) => PAGES.filter(({ source }) => source.toLowerCase().includes(words));
  const search = (words: string) => {
    const pages = matching(words.trim().toLowerCase());
    setQuery(words);
    setPlace({ page: pages.find((page) => page === place.page) ?? pages[0] ?? place.page, anchor: "" });
  };

  return (
    <Dialog title="Wedge Manual" size="large" onClose={onClose}>
      <div className="manual">
        <nav aria-label="Pages of the manual">
          <input
            className="input"
            aria-label="Search the manual"
            placeholder="Search"
            value={query}
            onChange={({ target }) => search(target.value)}
          />
          {matching(wanted).map((page) => (
            <button
              key={page.name}
              type="button"
              aria-current={page === place.page && "page"}
              onClick={() => setPlace({ page, anchor: "" })}
            >
              {page.title}
            </button>
          ))}
        </nav>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex lint/a11y/useKeyWithClickEvents: it scrolls, and Enter on a link clicks */}
        <article ref={article} tabIndex={0} aria-label={place.page?.title} onClick={follow} />
      </div>
    </Dialog>
  );
}
