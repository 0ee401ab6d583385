// A bare window, in which tests read an exported site as a visitor would.
const { app, BrowserWindow } = require("electron");

app.whenReady().then(() => new BrowserWindow({ width: 1360, height: 900 }).loadURL("about:blank"));
