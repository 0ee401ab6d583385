import path from "node:path";
import type { ElectronApplication, JSHandle } from "@playwright/test";

type Probe = typeof import("./probe.cjs");

export const PROBE = path.join(__dirname, "probe.cjs");

/**
 * Runs functions in the main process. Each first waits for the event loop: the debugger interrupts running code, and
 * a reply made then can be garbage collected before it is sent.
 */
export class MainProcess {
  private constructor(private readonly probe: JSHandle<Probe>) {}

  /** The probe is loaded already, so requiring it gives the object that has been answering the app's dialogs. */
  static async of(electron: ElectronApplication): Promise<MainProcess> {
    const probe = await electron.evaluateHandle<Probe, string>(async (_, file) => {
      await new Promise(setImmediate);
      return process.mainModule?.require(file);
    }, PROBE);
    return new MainProcess(probe);
  }

  /** `work` is sent as text, so it sees only its arguments. */
  evaluate<Result, Argument>(
    work: (probe: Probe, argument: Argument) => Result | Promise<Result>,
    argument?: Argument,
  ): Promise<Result> {
    return this.probe.evaluate(
      async (probe, { source, argument }) => {
        await new Promise(setImmediate);
        return new Function(`return ${source}`)()(probe, argument);
      },
      { source: String(work), argument },
    );
  }
}
