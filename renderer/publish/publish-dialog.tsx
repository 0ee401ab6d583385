/** The Publish dialog, in each of its stages: comparing, the list of changes, sending, and how it ended. */

import { isPageFile, type PublishChanges, progressText } from "../../shared/ipc/publish";
import { countProblems, type Problem } from "../../shared/language/problem";
import { counted, sizeText } from "../../shared/wording";
import { goToProblem, ProblemList } from "../problems/problem-list";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Note, ProgressBar } from "../ui/progress";
import type { Tab } from "../workspace/tabs";
import { hostOf, pagesSettingsUrl, placeOf } from "./host-forms";
import { type PublishActions, type Stage, usePublishing } from "./publish-store";
import { openInBrowser, WebLink } from "./web-link";
import "./publish.css";

/** A longer list could not be read, and would be slow to draw. */
const MAX_LISTED = 500;
const PART_OF_PAGES = /\.(css|js|json|xml|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|nojekyll)$|^wedge-assets\//i;

/** A document or an archive. One that is about to become public should be seen. */
const isDownload = (file: string) => !isPageFile(file) && !PART_OF_PAGES.test(file);

function FileList({ title, files, look }: { title: string; files: readonly string[]; look?: string }) {
  if (files.length === 0) return null;
  return (
    <details className="change-list" data-look={look} open={look !== undefined}>
      <summary>{title}</summary>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul aria-label={title} tabIndex={0}>
        {files.slice(0, MAX_LISTED).map((file) => (
          <li key={file}>{file}</li>
        ))}
        {files.length > MAX_LISTED && <li>and {(files.length - MAX_LISTED).toLocaleString("en")} more</li>}
      </ul>
    </details>
  );
}

function ChangeLists({ changes: { added, changed, removed, spared } }: { changes: PublishChanges }) {
  const kinds = Object.entries({ new: added, changed, removed });
  const others = kinds.flatMap(([word, files]) =>
    files
      .filter((file) => !isPageFile(file) && !(word === "new" && isDownload(file)))
      .map((file) => `${file} (${word})`),
  );
  const downloads = added.filter(isDownload);
  return (
    <div>
      {kinds.map(([word, files]) => {
        const pages = files.filter(isPageFile);
        return <FileList key={word} title={counted(pages.length, `${word} page`)} files={pages} look={word} />;
      })}
      <FileList title={`${counted(downloads.length, "new file")} to download`} files={downloads} look="new" />
      <FileList title={`${counted(others.length, "other file")}, such as pictures and styles`} files={others} />
      <FileList
        title={`Staying online, since somebody edited ${spared.length === 1 ? "it" : "them"} on the host`}
        files={spared}
        look="spared"
      />
    </div>
  );
}

const countOf = ({ added, changed, removed }: PublishChanges) => added.length + changed.length + removed.length;

/** Most of the site would go, as when the outline is not the one that was published there. */
const isSweeping = ({ removed, changed, unchanged }: PublishChanges) =>
  removed.filter(isPageFile).length >= 3 && removed.length > changed.length + unchanged;

function summaryOf({ added, changed, removed, bytes }: PublishChanges, [send, remove]: [string, string]): string {
  const sent = added.length + changed.length;
  const parts = [
    sent > 0 && `${counted(sent, "file")} ${send} (${sizeText(bytes)})`,
    removed.length > 0 && `${counted(removed.length, "file")} ${remove}`,
  ];
  return parts.filter(Boolean).join(", ");
}

function Progress({ tab }: { tab: Tab }) {
  const { progress = { step: "Getting ready" } } = usePublishing(tab);
  const count = [progress.bytes, progress.files].find((each) => each?.total);
  return <ProgressBar label={progress.step} count={count} text={progressText(progress)} />;
}

/** The description, body and buttons of one stage. */
function partsOf(tab: Tab, stage: Stage, { cancel, hide, retry, editSettings }: PublishActions) {
  const settingsButton = (
    <Button key="settings" className="publish-aside" onClick={editSettings}>
      Settings…
    </Button>
  );
  const main = (label: string, onClick: () => void) => (
    <Button key={stage.kind} kind="primary" autoFocus onClick={onClick}>
      {label}
    </Button>
  );
  const plain = (label: string) => (
    <Button key="cancel" onClick={cancel}>
      {label}
    </Button>
  );

  switch (stage.kind) {
    case "comparing":
      return {
        description: "Looking for what has changed. Nothing is sent yet.",
        body: <Progress tab={tab} />,
        buttons: [plain("Cancel")],
      };
    case "sending":
      return {
        description: "You can go on writing meanwhile. What you write now waits for the next time.",
        body: <Progress tab={tab} />,
        buttons: [plain("Cancel"), main("Keep Writing", hide)],
      };
    case "failed":
      return {
        body: <Note role="alert">{stage.message}</Note>,
        buttons: [settingsButton, plain("Close"), main("Try Again", retry)],
      };
    case "review": {
      const { changes, problems } = stage.review;
      const goTo = (problem: Problem) => {
        cancel();
        goToProblem(tab, problem);
      };
      const hasChanges = countOf(changes) > 0;
      const trouble = problems.length > 0 ? ` The site has ${countProblems(problems)}.` : "";
      const summary = hasChanges
        ? `${summaryOf(changes, ["to send", "to remove"])}. Drafts and comments stay here.`
        : "The site online is up to date.";
      const warning = isSweeping(changes) && (
        <Note role="alert">This removes most of the site that is online. Is this the right outline for it?</Note>
      );
      const sweep = (
        <Button key="sweep" kind="danger" onClick={stage.send}>
          Remove and Publish
        </Button>
      );
      const choices = warning ? [sweep, main("Cancel", cancel)] : [plain("Cancel"), main("Publish", stage.send)];
      return {
        description: summary + trouble,
        body: (
          <>
            <Note>To {placeOf(stage.settings)}</Note>
            {warning}
            <ChangeLists changes={changes} />
            {stage.settings.publish.startsWith("git+") && changes.removed.some(isPageFile) && (
              <Note>A removed page can still be read in the repository's history.</Note>
            )}
            {!hasChanges && changes.siteUrl && <WebLink url={changes.siteUrl} />}
            {problems.length > 0 && <ProblemList tab={tab} problems={problems} onPick={goTo} />}
          </>
        ),
        buttons: [settingsButton, ...(hasChanges ? choices : [main("Done", cancel)])],
      };
    }
    case "done": {
      const { siteUrl, unchanged } = stage.changes;
      const pagesSettings = unchanged === 0 ? pagesSettingsUrl(stage.settings) : undefined;
      const open = (url: string) => () => {
        cancel();
        openInBrowser(url);
      };
      return {
        description: `Published: ${summaryOf(stage.changes, ["sent", "removed"]) || "nothing had changed"}.`,
        body: (
          <>
            {siteUrl ? (
              <WebLink url={siteUrl} />
            ) : (
              <Note>Give the site's address under Settings to get a link to it here.</Note>
            )}
            {pagesSettings && (
              <Note>
                GitHub takes a minute or two. If the site does not come, open{" "}
                <WebLink url={pagesSettings}>the repository's Pages settings</WebLink>, and choose the branch{" "}
                {stage.settings.branch ?? "gh-pages"}.
              </Note>
            )}
          </>
        ),
        buttons: siteUrl ? [plain("Done"), main("Open Site", open(siteUrl))] : [settingsButton, main("Done", cancel)],
      };
    }
  }
}

export function PublishDialog({ tab }: { tab: Tab }) {
  const { stage, actions, notice } = usePublishing(tab);
  if (!stage || !actions) return null;
  const { description, body, buttons } = partsOf(tab, stage, actions);
  return (
    <Dialog
      title={`Publish to ${hostOf(stage.settings)}`}
      description={description}
      actions={buttons}
      staysOnOutsideClick={stage.kind === "comparing" || stage.kind === "review"}
      onClose={stage.kind === "sending" ? actions.hide : actions.cancel}
    >
      {body}
      {notice && stage.kind !== "failed" && stage.kind !== "done" && <Note role="status">{notice}</Note>}
    </Dialog>
  );
}
