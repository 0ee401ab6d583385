/** The entry point of a thread of the `WorkerPool`. Each message that it is sent lends it to a tab. */
import { parentPort } from "node:worker_threads";
import { startLoan } from "./site-service";

parentPort?.on("message", startLoan);
