/** The window's entry point: draws the React tree and connects it to the main process. */

import "./ui/tokens.css";
import "./ui/base.css";
import { createRoot } from "react-dom/client";
import { listenForCommands } from "./commands/triggers";
import { MainWindow } from "./window/main-window";
import { connectWorkspace } from "./workspace/connection";

const root = document.getElementById("root");
if (root) createRoot(root).render(<MainWindow />);
listenForCommands();
void connectWorkspace();
