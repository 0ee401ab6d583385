/**
 * Runs in the main process before Wedge does. It stands where the operating system would: it answers native dialogs
 * and notes what the app asks the system to open. It also notes every error that nothing caught.
 */
const electron = require("electron");

/** @typedef {"open" | "save" | "message" | "error"} DialogKind */
/** @typedef {{ kind: DialogKind, title?: string, message?: string, detail?: string, defaultPath?: string, buttons?: string[] }} ShownDialog */

const probe = {
  electron,
  /** The answers to the coming dialogs: paths, or a button's label. A dialog with no answer is cancelled. */
  answers: /** @type {Record<DialogKind, string[][]>} */ ({ open: [], save: [], message: [], error: [] }),
  dialogs: /** @type {ShownDialog[]} */ ([]),
  opened: /** @type {string[]} */ ([]),
  /** The context menu that was shown last. */
  popup: /** @type {Electron.Menu | undefined} */ (undefined),
};
module.exports = probe;

/**
 * @param {DialogKind} kind
 * @param {Omit<ShownDialog, "kind">} options
 */
function show(kind, { title, message, detail, defaultPath, buttons }) {
  probe.dialogs.push({ kind, title, message, detail, defaultPath, buttons });
  return probe.answers[kind].shift() ?? [];
}

/**
 * Every dialog takes its options last, after an optional window.
 * @template Options
 * @param {(options: Options) => object} answer
 */
const dialogThat =
  (answer) =>
  async (/** @type {Options[]} */ ...args) =>
    answer(/** @type {Options} */ (args.at(-1)));

Object.assign(electron.dialog, {
  showOpenDialog: dialogThat((/** @type {Electron.OpenDialogOptions} */ options) => {
    const filePaths = show("open", options);
    return { canceled: filePaths.length === 0, filePaths };
  }),
  showSaveDialog: dialogThat((/** @type {Electron.SaveDialogOptions} */ options) => {
    const [filePath = ""] = show("save", options);
    return { canceled: !filePath, filePath };
  }),
  showMessageBox: dialogThat((/** @type {Electron.MessageBoxOptions} */ options) => {
    const [label] = show("message", options);
    const response = label === undefined ? (options.cancelId ?? 0) : (options.buttons ?? []).indexOf(label);
    if (response < 0) report(`The dialog "${options.message}" has no button "${label}".`);
    return { response, checkboxChecked: false };
  }),
  showErrorBox: (/** @type {string} */ title, /** @type {string} */ message) => void show("error", { title, message }),
});

/** @param {string} target */
async function open(target) {
  probe.opened.push(target);
  return "";
}
Object.assign(electron.shell, { openExternal: open, openPath: open, showItemInFolder: open });

electron.Menu.prototype.popup = function () {
  probe.popup = this;
};

/**
 * Errors leave by standard error, so that they outlive the process.
 * @param {unknown} error
 */
function report(error) {
  console.error(`[uncaught] ${JSON.stringify(error instanceof Error ? error.stack : String(error))}`);
}
process.on("uncaughtException", report);
process.on("unhandledRejection", report);

electron.app.on("web-contents-created", (_event, contents) => {
  contents.on("preload-error", (_event, _file, error) => report(error));
});

// Wedge is to see the arguments that a person would have given it.
if (process.argv.includes("-r")) process.argv.splice(process.argv.indexOf("-r"), 2);
