/** The table of a page's values that the Page Table panel and the Attributes dialog show. */

import type { ReactNode } from "react";
import type { PageTableEntry } from "../../shared/language/page-table";
import "./value-table.css";

const MAX_SHOWN_LENGTH = 400;

const ORIGINS: Record<PageTableEntry["origin"], string> = {
  "built-in": "Built in",
  settings: "wedge.ini",
  head: "The outline's head",
  directive: "Directive",
  "--set": "--set",
  attribute: "Attribute",
  request: "The request",
  script: "A script",
};

function originOf({ origin, from }: PageTableEntry): string {
  return from && origin === "attribute" ? `Attribute of “${from.text}”` : (from?.text ?? ORIGINS[origin]);
}

interface ValueTableProps {
  /** Heads the first column. */
  label: string;
  entries: readonly PageTableEntry[];
  action(entry: PageTableEntry): ReactNode;
}

/** Values, each with where it came from. */
export function ValueTable({ label, entries, action }: ValueTableProps) {
  return (
    <table className="value-table" aria-label={label}>
      <thead>
        <tr>
          <th scope="col">{label}</th>
          <th scope="col">Value</th>
          <th scope="col">From</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {entries.map((entry) => (
          <tr key={entry.name}>
            <th scope="row">{entry.name}</th>
            <td title={entry.value.slice(0, MAX_SHOWN_LENGTH)}>{entry.value.slice(0, MAX_SHOWN_LENGTH)}</td>
            <td title={originOf(entry)}>{originOf(entry)}</td>
            <td>{action(entry)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
