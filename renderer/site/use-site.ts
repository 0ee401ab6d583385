import { useCallback, useEffect, useMemo } from "react";
import type { Path } from "../../shared/outline/path";
import { request } from "../bridge";
import { followCursor } from "../preview/follow";
import { watchProblems } from "../problems/watch";
import { useLayout } from "../workspace/layout";
import type { Tab } from "../workspace/store";
import { usePanel } from "./panel";
import { headlineRefAt, useSession } from "./session";

/** Keeps the site of the tab on show up to date, and gives what the outline's editor wants to know of it. */
export function useSite(shownTab: Tab) {
  // Each save makes a new tab object, with nothing new for a site.
  const tab = useMemo(() => shownTab, [shownTab.id, shownTab.file]);
  const showsPreview = useLayout((layout) => layout.showsPreview);
  const needsPage = usePanel(({ view }) => view !== undefined) || showsPreview;
  useEffect(() => (needsPage ? followCursor(tab) : undefined), [tab, needsPage]);
  useEffect(() => watchProblems(tab), [tab]);

  const problems = useSession(tab, (state) => state.problems);
  return {
    problems,
    vocabulary: useCallback(
      (path: Path) => request("site:vocabulary", { id: tab.id, headlineRef: headlineRefAt(tab, path) }),
      [tab],
    ),
  };
}
