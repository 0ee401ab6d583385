import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EDITING_COMMANDS, fullLabel } from "../shared/commands/table";

const spelled = (keys, mod, alt) =>
  keys?.map((each) => `\`${each.replace("Mod", mod).replace("Alt", alt)}\``).join(" ");

test("the manual lists every editing command with its keys", () => {
  const rows = EDITING_COMMANDS.map((row) => {
    const cells = [
      fullLabel(row).replace("…", ""),
      spelled(row.keys, "Ctrl", "Alt"),
      spelled(row.macKeys, "Cmd", "Option"),
    ];
    return `| ${cells.join(" | ")} |`;
  });
  const [, table] = readFileSync(new URL("editor.md", import.meta.url), "utf8").split("## Commands");
  expect(table.trim().split(/\r?\n/).slice(2)).toEqual(rows);
});
