/** Gives the window's page `window.wedge`, its only way to reach the main process. */
import { contextBridge, type IpcRendererEvent, ipcRenderer, webUtils } from "electron";
import type { Bridge, Events } from "../shared/ipc";
import { EVENT_CHANNEL, REQUEST_CHANNEL } from "../shared/ipc/channels";

type DroppedFile = Parameters<typeof webUtils.getPathForFile>[0];

const bridge: Bridge<DroppedFile> = {
  isMac: process.platform === "darwin",
  request: (name, payload) => ipcRenderer.invoke(REQUEST_CHANNEL, name, payload),
  listen(name, listener) {
    const relay = (_event: IpcRendererEvent, sent: string, payload: Events[typeof name]) => {
      if (sent === name) listener(payload);
    };
    ipcRenderer.on(EVENT_CHANNEL, relay);
    return () => void ipcRenderer.removeListener(EVENT_CHANNEL, relay);
  },
  pathOf: (file) => webUtils.getPathForFile(file),
};

// Every kind of event shares the one channel, so many listeners on it are no sign of a leak.
ipcRenderer.setMaxListeners(0);
contextBridge.exposeInMainWorld("wedge", bridge);
