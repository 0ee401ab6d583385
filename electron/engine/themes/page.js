// Comforts for every theme. Every page works without them.
(() => {
  const words = document.currentScript.dataset;
  const all = (selector) => [...document.querySelectorAll(selector)];

  // A drop-down closes on Escape, and when the reader turns elsewhere.
  function closeMenus(event) {
    for (const menu of all("details.dropdown[open]")) {
      const isInside = menu.contains(event.target);
      if (event.type === "keydown" ? event.key !== "Escape" : isInside) continue;
      menu.open = false;
      if (isInside) menu.querySelector("summary").focus();
    }
  }
  for (const type of ["click", "focusin", "keydown"]) document.addEventListener(type, closeMenus);

  // The reader's choice of light or dark. One that matches the system's is forgotten, so the page follows that again.
  const root = document.documentElement;
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  const forcedScheme = () => /^(?:only )?(light|dark)(?: only)?$/.exec(getComputedStyle(root).colorScheme)?.[1];
  const isDark = () => (forcedScheme() ?? (systemIsDark.matches ? "dark" : "light")) === "dark";

  // The author's own rules for one scheme ask the system, so they are rewritten to follow a forced one.
  const writtenQueries = new Map();
  function showScheme() {
    const forced = forcedScheme();
    const follow = (query, scheme) => (!forced ? query : scheme === forced ? "(width >= 0)" : "(width < 0)");
    for (const { media } of all("style").flatMap((style) => [...(style.sheet?.cssRules ?? [])])) {
      if (media?.mediaText.includes("prefers-color-scheme") && !writtenQueries.has(media))
        writtenQueries.set(media, media.mediaText);
    }
    for (const [media, written] of writtenQueries)
      media.mediaText = written.replace(/\(prefers-color-scheme: (light|dark)\)/g, follow);
    for (const button of all(".color-switch")) button.ariaPressed = String(isDark());
  }
  function switchScheme() {
    const scheme = isDark() ? "light" : "dark";
    const isSystems = (scheme === "dark") === systemIsDark.matches;
    if (isSystems) delete root.dataset.colorScheme;
    else root.dataset.colorScheme = scheme;
    showScheme();
    try {
      if (isSystems) localStorage.removeItem("wedgeColorScheme");
      else if (window === top) localStorage.wedgeColorScheme = scheme;
    } catch {
      // Without storage the choice lasts for this page.
    }
  }
  document.addEventListener("click", ({ target }) => target.closest?.(".color-switch") && switchScheme());
  systemIsDark.addEventListener("change", showScheme);
  showScheme();

  function addCopyButton(block) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "copy" });
    // The styles show the label, which keeps it out of a selection of the code.
    const show = (isDone) => {
      button.ariaLabel = isDone ? words.copied : words.copy;
      button.classList.toggle("is-done", isDone);
    };
    show(false);
    button.addEventListener("click", async () => {
      await navigator.clipboard.writeText(block.textContent.replace(/\n$/, ""));
      show(true);
      setTimeout(show, 2000, false);
    });
    block.append(button);
  }

  // For the mouse alone: the table of contents offers the same links to everyone.
  function addAnchor(heading) {
    const link = { className: "anchor", href: `#${heading.id}`, ariaHidden: "true", tabIndex: -1 };
    heading.append(Object.assign(document.createElement("a"), link));
  }

  // The editor's preview, which is a frame, shows the author's page and nothing more.
  if (window === top) {
    if (navigator.clipboard) all(".prose pre").forEach(addCopyButton);
    all(".prose > :is(h2, h3, h4)[id]").forEach(addAnchor);
  }

  // What scrolls sideways must be within reach of the keyboard.
  const watcher = new ResizeObserver((changes) => {
    for (const { target } of changes) if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
  });
  for (const box of all(".prose :is(pre, pre > code, table)")) watcher.observe(box);

  // The table of contents marks the section that is being read.
  function markSection() {
    const links = all(":is(.layout, .page-contents) > .contents a");
    const topOf = (link) => document.getElementById(link.getAttribute("href").slice(1))?.getBoundingClientRect().top;
    const isAtEnd = scrollY > 0 && innerHeight + scrollY >= root.scrollHeight - 1;
    const isReached = (link, index) => isAtEnd || topOf(link) < innerHeight / (index === 0 ? 2 : 4);
    const reached = links.findLast(isReached);
    for (const link of links) link.ariaCurrent = link === reached ? "location" : null;
  }
  addEventListener("scroll", markSection, { passive: true });
  markSection();

  const side = document.querySelector(".side");
  const current = side?.querySelector("[aria-current]");
  if (current && current.offsetTop > side.clientHeight * 0.8)
    side.scrollTop = current.offsetTop - side.clientHeight / 2;
})();
