import { parentPort } from "node:worker_threads";
import { runWorkshop } from "./workshop";

if (parentPort) runWorkshop(parentPort);
