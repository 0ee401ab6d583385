import { request } from "../bridge";
import { pageHeadlineRef, useSession } from "../site/session";
import { useReply } from "../site/use-reply";
import { ValueTable } from "../site/value-table";
import { Button } from "../ui/button";
import type { Tab } from "../workspace/store";

/** The values of the page on show: the author's first, and then those that every page has. */
export function PageTable({ tab }: { tab: Tab }) {
  const preview = useSession(tab, (state) => state.preview);
  const { value = [], failure } = useReply(
    () => request("site:page-table", { id: tab.id, headlineRef: pageHeadlineRef(tab) }),
    preview,
  );
  if (failure) return <p role="alert">{failure}</p>;
  const entries = value.toSorted(
    (one, other) => Number(!one.from) - Number(!other.from) || one.name.localeCompare(other.name),
  );
  return (
    <ValueTable
      label="Name"
      entries={entries}
      action={({ name, from }) =>
        from && (
          <Button
            kind="quiet"
            aria-label={`Show where ${name} is set`}
            onClick={() => tab.editor.reveal(from.headlineId)}
          >
            Show
          </Button>
        )
      }
    />
  );
}
