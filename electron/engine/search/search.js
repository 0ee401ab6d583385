// The search box of an exported site: a combobox whose options are links.
(() => {
  if (window.wedgeSearch) return;
  window.wedgeSearch = true;

  const MAX_RESULTS = 8;
  const EXCERPT_LENGTH = 150;
  const EXCERPT_LEAD = 30;
  const BOOST = { title: 4, heading: 2.5, tags: 2 };
  const OWN_LANGUAGE_BOOST = 3;
  // Scripts that are written without spaces are indexed by the character.
  const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}`;
  const WORD = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}])+`, "gu");

  const tokenize = (text) => text.match(WORD) ?? [];
  const fold = (word) =>
    word
      .normalize("NFD")
      .replace(/[\u0300-\u036f]/g, "")
      .toLowerCase();

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const loadScript = (src) =>
    new Promise((onload, onerror) => document.head.append(element("script", { src, onload, onerror })));

  async function buildIndex({ library, index }) {
    await Promise.all([loadScript(library), loadScript(index)]);
    const sections = window.wedgeSearchIndex.flatMap((page) =>
      page.sections.map(([anchor, heading, text]) => ({ page, anchor, heading, text })),
    );
    const engine = new window.MiniSearch({ fields: ["title", "heading", "tags", "text"], tokenize, processTerm: fold });
    const documents = sections.map(({ page, heading, text }, id) => ({
      id,
      title: page.title,
      tags: page.tags,
      heading,
      text,
    }));
    await engine.addAllAsync(documents, { chunkSize: 500 });
    return { engine, sections, root: new URL("..", new URL(index, document.baseURI)) };
  }

  let loading;
  function load(form) {
    loading ??= buildIndex(form.dataset).catch(() => {
      loading = undefined;
    });
    return loading;
  }

  /** The best section of each page, best first. Misspellings count only when nothing matches as it is typed. */
  function find({ engine, sections }, query) {
    const boostDocument = (id) => (sections[id].page.lang === document.documentElement.lang ? OWN_LANGUAGE_BOOST : 1);
    const options = { prefix: true, combineWith: "AND", boost: BOOST, boostDocument };
    let hits = engine.search(query, options);
    if (hits.length === 0) hits = engine.search(query, { ...options, fuzzy: (term) => term.length > 3 && 0.25 });
    const byPage = new Map();
    for (const { id, terms, match } of hits) {
      const { page } = sections[id];
      const isTitleMatch = Object.values(match).every((fields) => fields.includes("title"));
      const section = isTitleMatch ? { page, anchor: "", heading: "", text: openingOf(page) } : sections[id];
      if (!byPage.has(page)) byPage.set(page, { ...section, terms: new Set(terms) });
    }
    return [...byPage.values()];
  }

  const openingOf = (page) => page.sections.map(([, , text]) => text).find(Boolean) ?? "";

  const matchesIn = (text, terms) => [...text.matchAll(WORD)].filter(([word]) => terms.has(fold(word)));

  function marked(text, terms) {
    let done = 0;
    const parts = matchesIn(text, terms).flatMap(({ 0: word, index }) => {
      const before = text.slice(done, index);
      done = index + word.length;
      return [before, element("mark", {}, word)];
    });
    return [...parts, text.slice(done)];
  }

  function excerpt(text, terms) {
    const first = matchesIn(text, terms)[0]?.index ?? 0;
    const lead = text.slice(Math.max(0, first - EXCERPT_LEAD), first);
    const start = first > EXCERPT_LEAD ? first - lead.length + lead.indexOf(" ") + 1 : 0;
    const end = start + EXCERPT_LENGTH;
    return `${start > 0 ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
  }

  function optionFor({ page, anchor, heading, text, terms }, id, root) {
    const href = new URL(page.href + (anchor && `#${encodeURIComponent(anchor)}`), root).href;
    const trail = [...page.trail, ...(heading ? [page.title] : [])].join(" › ");
    const option = element(
      "a",
      { id, href, tabIndex: -1, lang: page.lang },
      element("small", {}, trail),
      element("strong", {}, ...marked(heading || page.title, terms)),
      element("span", {}, ...marked(excerpt(text, terms), terms)),
    );
    option.setAttribute("role", "option");
    return option;
  }

  const partsOf = (form) => ({
    input: form.querySelector("input"),
    list: form.querySelector("[role=listbox]"),
    status: form.querySelector("[role=status]"),
  });

  function select(form, chosen) {
    const { input, list } = partsOf(form);
    for (const option of list.children) option.ariaSelected = option === chosen;
    if (chosen) input.setAttribute("aria-activedescendant", chosen.id);
    else input.removeAttribute("aria-activedescendant");
    chosen?.scrollIntoView({ block: "nearest" });
  }

  function show(form, options, message) {
    const { input, list, status } = partsOf(form);
    list.replaceChildren(...options);
    list.hidden = options.length === 0;
    input.ariaExpanded = options.length > 0;
    status.textContent = message;
    select(form, options[0]);
  }

  const close = (form) => show(form, [], "");
  const selectedIn = (form) => form.querySelector("[aria-selected=true]");

  async function update(form) {
    const index = await load(form);
    const { input, list } = partsOf(form);
    if (!input.value.trim() || document.activeElement !== input) return close(form);
    if (!index) return show(form, [], form.dataset.failed);
    const found = find(index, input.value);
    const options = found.slice(0, MAX_RESULTS).map((hit, at) => optionFor(hit, `${list.id}-result-${at}`, index.root));
    show(form, options, found.length > 0 ? `${form.dataset.results}: ${found.length}` : form.dataset.none);
  }

  function onKey(form, event) {
    const options = [...partsOf(form).list.children];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (step) {
      event.preventDefault();
      if (options.length === 0) update(form);
      else select(form, options.at((options.indexOf(selectedIn(form)) + step) % options.length));
    } else if (event.key === "Escape" && partsOf(form).status.textContent) {
      event.preventDefault();
      close(form);
    }
  }

  const HANDLERS = {
    focusin: update,
    input: update,
    focusout: close,
    keydown: onKey,
    // The box keeps the focus, or a result would close before its click.
    mousedown: (_form, event) => event.target.closest(".found") && event.preventDefault(),
    click: (form, event) => event.target.closest("[role=option]") && setTimeout(close, 0, form),
    async submit(form, event) {
      event.preventDefault();
      if (!selectedIn(form)) await update(form);
      selectedIn(form)?.click();
    },
  };
  for (const [type, handle] of Object.entries(HANDLERS)) {
    document.addEventListener(type, (event) => {
      const form = event.target.closest?.(".wedge-search");
      if (form) handle(form, event);
    });
  }

  document.addEventListener("keydown", (event) => {
    const isTyping = event.target.closest?.("input, textarea, select, [contenteditable]");
    if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    document.querySelector(".wedge-search input")?.focus();
  });
})();
