// Turns the sections of each .wedge-tabs into tabs.
(() => {
  const panelsOf = (tabs) => [...tabs.querySelectorAll(":scope > .wedge-tab")];
  const listOf = (tabs) => tabs.querySelector(":scope > [role=tablist]");
  const set = (element, attributes) => {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  };
  let count = 0;

  function choose(tabs, chosen) {
    panelsOf(tabs).forEach((panel, index) => {
      const isChosen = panel === chosen;
      panel.toggleAttribute("data-behind", !isChosen);
      set(listOf(tabs).children[index], { "aria-selected": isChosen, tabindex: isChosen ? 0 : -1 });
    });
  }

  function onKey(event, tabs, index) {
    const panels = panelsOf(tabs);
    const step = getComputedStyle(tabs).direction === "rtl" ? -1 : 1;
    const to = { ArrowRight: index + step, ArrowLeft: index - step, Home: 0, End: -1 }[event.key];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    const next = (to + panels.length) % panels.length;
    choose(tabs, panels[next]);
    listOf(tabs).children[next].focus();
  }

  function tabFor(tabs, panel, index) {
    panel.id ||= `wedge-tab-${++count}`;
    const tab = document.createElement("button");
    tab.textContent = panel.firstElementChild.textContent.trim() || index + 1;
    tab.onclick = () => choose(tabs, panel);
    tab.onkeydown = (event) => onKey(event, tabs, index);
    set(panel, { role: "tabpanel", tabindex: 0, "aria-labelledby": `${panel.id}-title` });
    return set(tab, { type: "button", role: "tab", id: `${panel.id}-title`, "aria-controls": panel.id });
  }

  function setUp() {
    for (const tabs of document.querySelectorAll(".wedge-tabs")) {
      const panels = panelsOf(tabs);
      const chosen = panels.find((panel) => panel.matches("[role]:not([data-behind])")) ?? panels[0];
      if (!listOf(tabs)) tabs.prepend(set(document.createElement("span"), { role: "tablist" }));
      listOf(tabs).replaceChildren(...panels.map((panel, index) => tabFor(tabs, panel, index)));
      choose(tabs, chosen);
    }
  }

  function reveal(element) {
    for (let panel = element.closest(".wedge-tab"); panel; panel = panel.parentElement.closest(".wedge-tab")) {
      choose(panel.parentElement, panel);
    }
  }

  // A link to a heading in a panel brings that panel forward.
  function followHash() {
    const target = document.getElementById(decodeURIComponent(location.hash.slice(1).replace(/%(?!\w\w)/g, "%25")));
    if (!target?.closest(".wedge-tab")) return;
    reveal(target);
    (target.closest(".wedge-tab-title")?.closest(".wedge-tabs") ?? target).scrollIntoView();
  }

  setUp();
  addEventListener("hashchange", followHash);
  // The editor's preview sends these when it has changed the page, and when its cursor moves to a line.
  addEventListener("wedge-update", setUp);
  addEventListener("wedge-reveal", ({ target }) => reveal(target));
  followHash();
})();
