// Draws each .wedge-diagram beside its source, which stays in the page and shows if it cannot be drawn.
(() => {
  const { mermaid } = window;
  // With mermaid's wide boxes, a row of four would not fit a column of text.
  mermaid.initialize({ startOnLoad: false, securityLevel: "strict", flowchart: { minNodeWidth: 40 } });

  /** What each diagram was last drawn from. */
  const drawn = new WeakMap();
  const canvas = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  let count = 0;
  let isPrinting = false;

  /** A canvas reads a colour in any notation. */
  function measure(colour) {
    canvas.clearRect(0, 0, 1, 1);
    canvas.fillStyle = colour;
    canvas.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha] = canvas.getImageData(0, 0, 1, 1).data;
    return { isDark: 0.3 * red + 0.59 * green + 0.11 * blue < 128, isSolid: alpha > 128 };
  }

  function isOnDark(diagram) {
    for (let element = diagram; element; element = element.parentElement) {
      const { isDark, isSolid } = measure(getComputedStyle(element).backgroundColor);
      if (isSolid) return isDark;
    }
    return !measure(getComputedStyle(diagram).color).isDark;
  }

  function show(diagram, fill) {
    const box = diagram.querySelector(".wedge-drawing") ?? diagram.appendChild(document.createElement("span"));
    box.className = "wedge-drawing";
    fill(box);
    // What scrolls sideways must be within reach of the keyboard.
    box.tabIndex = 0;
  }

  function showDrawing(diagram, source, { svg, width }) {
    show(diagram, (box) => {
      box.innerHTML = svg;
      box.style.setProperty("--drawn-width", `${width}px`);
      const image = box.firstElementChild;
      if (!image.hasAttribute("aria-labelledby")) image.setAttribute("aria-label", source);
    });
  }

  async function draw(diagram) {
    const source = diagram.querySelector("code").textContent;
    const theme = !isPrinting && isOnDark(diagram) ? "dark" : "default";
    const key = `${theme} ${source}`;
    if (drawn.get(diagram) === key && diagram.querySelector(".wedge-drawing")) return;
    drawn.set(diagram, key);
    const [id, config] = [`wedge-diagram-${++count}`, { theme }];
    try {
      // A browser does not wait for a promise before it prints.
      const result = isPrinting
        ? mermaid.renderSync(source, { id, config })
        : await mermaid.render(id, source, { config });
      if (drawn.get(diagram) === key) showDrawing(diagram, source, result);
    } catch (error) {
      // The message goes on to quote the source, which shows already.
      const reason = Object.assign(document.createElement("samp"), {
        textContent: error.message.split(/\n *\d+ \|/)[0],
      });
      if (drawn.get(diagram) === key) show(diagram, (box) => box.replaceChildren(reason));
    }
  }

  function drawAll() {
    for (const diagram of document.querySelectorAll(".wedge-diagram")) draw(diagram);
  }

  function onPrint({ type }) {
    isPrinting = type === "beforeprint";
    drawAll();
  }

  drawAll();
  new MutationObserver(drawAll).observe(document.documentElement, { attributes: true });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawAll);
  for (const type of ["beforeprint", "afterprint"]) addEventListener(type, onPrint);
  // The editor's preview sends `wedge-update` when it has changed the page.
  for (const type of ["load", "wedge-update"]) addEventListener(type, drawAll);
})();
