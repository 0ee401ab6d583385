import { CircleCheck, TriangleAlert } from "lucide-react";
import { counted } from "../../shared/wording";
import { StatusButton } from "../frame/status-button";
import { togglePanel, usePanel } from "../site/panel";
import { useSession } from "../site/session";
import type { Tab } from "../workspace/store";

export function ProblemsStatus({ tab }: { tab: Tab }) {
  const count = useSession(tab, ({ problems }) => problems?.length);
  const isOpen = usePanel(({ view }) => view === "problems");
  if (count === undefined) return null;
  return (
    <StatusButton aria-expanded={isOpen} onClick={() => togglePanel("problems")}>
      {count > 0 ? <TriangleAlert aria-hidden color="var(--warning)" /> : <CircleCheck aria-hidden />}
      {count > 0 ? counted(count, "problem") : "No problems"}
    </StatusButton>
  );
}
