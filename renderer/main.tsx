import "./ui/tokens.css";
import "./ui/base.css";
import { createRoot } from "react-dom/client";
import { listenForCommands } from "./commands/sources";
import { Frame } from "./frame/frame";
import { connectWorkspace } from "./workspace/connection";

const root = document.getElementById("root");
if (root) createRoot(root).render(<Frame />);
listenForCommands();
void connectWorkspace();
