import { keysOf } from "../../shared/commands/keys";
import { COMMANDS, type CommandId } from "../../shared/commands/table";
import { isMac } from "../bridge";
import { Keys } from "../ui/keys";

const STEPS: readonly CommandId[] = ["indent", "newPage", "newPost", "palette"];

/** Stands under the one blank headline of a new outline. */
export function FirstSteps() {
  return (
    <div className="outline-hint">
      <p>
        New Headline <Keys keys="Enter" />
      </p>
      {STEPS.flatMap((id) => COMMANDS.filter((row) => row.id === id)).map((row) => (
        <p key={row.id}>
          {row.label.replace("…", "")} <Keys keys={keysOf(row, isMac)[0] ?? ""} />
        </p>
      ))}
    </div>
  );
}
