/** Shows a keyboard shortcut. */

import { keyCaps } from "../../shared/commands/keys";
import { isMac } from "../ipc/bridge";
import "./keys.css";

/** A key combination from the command table, drawn as this system's key caps. */
export function Keys({ keys }: { keys: string }) {
  return (
    <span className="keys">
      {keyCaps(keys, isMac).map((cap) => (
        <kbd key={cap}>{cap}</kbd>
      ))}
    </span>
  );
}
