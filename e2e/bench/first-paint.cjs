// Runs in the main process before Wedge does, and prints a line once WEDGE_BENCH_AWAITS, a selector, has been painted.
const { app } = require("electron");

/** @param {string} selector */
const painted = (selector) =>
  new Promise((resolve) => {
    const look = () => (document.querySelector(selector) ? setTimeout(resolve) : requestAnimationFrame(look));
    requestAnimationFrame(look);
  });

app.once("web-contents-created", (_event, contents) => {
  contents.once("dom-ready", async () => {
    await contents.mainFrame.executeJavaScript(`(${painted})(${JSON.stringify(process.env.WEDGE_BENCH_AWAITS)})`);
    console.log("painted");
  });
});

process.argv.splice(process.argv.indexOf("-r"), 2);
