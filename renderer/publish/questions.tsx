/** What publishing asks the person: whether a host is theirs, a password, and leave to create or replace. */

import { useState } from "react";
import type {
  PublishAnswers,
  PublishNeed,
  PublishOutcome,
  PublishProfile,
  PublishSettings,
} from "../../shared/ipc/publish";
import { counted } from "../../shared/wording";
import { request } from "../ipc/bridge";
import { Button } from "../ui/button";
import { ask, Dialog, showDialog } from "../ui/dialog";
import { Checkbox, Field } from "../ui/field";
import { Note } from "../ui/progress";
import type { Tab } from "../workspace/tabs";
import { hostOf } from "./host-forms";

const CANCEL = { label: "Cancel", value: undefined } as const;

/** `other` if the person wants a host of their own instead. Nothing is contacted before this has said `yes`. */
export async function confirmProfile(
  tab: Tab,
  { settings, isConfirmed, alsoUsedBy }: PublishProfile,
): Promise<"yes" | "other" | undefined> {
  if (isConfirmed) return "yes";
  const another = { label: "Use Another Host…", value: "other" } as const;
  const details = Object.entries(settings).map(
    ([key, value]) => `${key} = ${value?.replace(/(\/\/[^/:]*:)[^/]*@/, "$1•••@")}`,
  );
  const answer = await (alsoUsedBy.length > 0
    ? ask({
        title: "Another outline publishes there",
        message:
          `The file wedge.ini beside this outline names the same place as ${alsoUsedBy.join(" and ")} uses. ` +
          "Publishing this outline there would replace that one's site.",
        details,
        choices: [
          { label: "Replace That Site", value: "yes", kind: "danger" },
          CANCEL,
          { ...another, kind: "primary" },
        ],
      })
    : ask({
        title: "Is this site yours?",
        message:
          `The file wedge.ini beside this outline says to publish to ${hostOf(settings)}. If the outline came from ` +
          "somebody else, that may be their server, and it would get your site and see your login.",
        details,
        choices: [another, { label: "Yes, It Is Mine", value: "yes" }, CANCEL],
      }));
  if (answer === "yes") await request("publish:confirm", { id: tab.id, settings });
  return answer;
}

type Secret = Pick<PublishAnswers, "secret" | "keepsSecret">;

/** The offer to keep a secret, or the reason why there is none. */
export function KeepSecret(props: { hasKeychain: boolean; checked: boolean; onChange(checked: boolean): void }) {
  if (props.hasKeychain) return <Checkbox label="Keep the password or token in this computer's keychain" {...props} />;
  return <Note>This computer has no keychain for a password or token, so Wedge asks each time.</Note>;
}

interface SecretDialogProps {
  need: PublishNeed & { kind: "secret" };
  message: string;
  hasKeychain: boolean;
  onAnswer(secret?: Secret): void;
}

function SecretDialog({ need, message, hasKeychain, onAnswer }: SecretDialogProps) {
  const [secret, setSecret] = useState("");
  const [keepsSecret, setKeepsSecret] = useState(hasKeychain);
  const actions = (
    <>
      <Button onClick={() => onAnswer()}>Cancel</Button>
      <Button kind="primary" type="submit" disabled={!secret}>
        Continue
      </Button>
    </>
  );
  return (
    <Dialog
      title={need.wasRefused ? "That did not work" : "Log in"}
      description={message}
      size="small"
      actions={actions}
      onSubmit={() => onAnswer({ secret, keepsSecret })}
      onClose={() => onAnswer()}
    >
      <Field label={need.name.replace(/^./, (first) => first.toUpperCase())}>
        <input className="input" type="password" value={secret} onChange={(event) => setSecret(event.target.value)} />
      </Field>
      <KeepSecret hasKeychain={hasKeychain} checked={keepsSecret} onChange={setKeepsSecret} />
    </Dialog>
  );
}

/** The settings and the answers so far. Trusting a host's key changes the settings. */
export interface Attempt {
  readonly settings: PublishSettings;
  readonly answers: PublishAnswers;
}

/** Undefined if the person cancels. */
async function answer(
  need: PublishNeed,
  message: string,
  attempt: Attempt,
  hasKeychain: boolean,
): Promise<Attempt | undefined> {
  const withAnswers = (more: PublishAnswers | undefined) =>
    more && { ...attempt, answers: { ...attempt.answers, ...more } };
  switch (need.kind) {
    case "secret":
      return new Promise((resolve) =>
        showDialog((close) => {
          const onAnswer = (secret?: Secret) => {
            close();
            resolve(withAnswers(secret));
          };
          return <SecretDialog {...{ need, message, hasKeychain, onAnswer }} />;
        }),
      );
    case "hostKey": {
      const trusting = { ...attempt, settings: { ...attempt.settings, hostKey: need.fingerprint } };
      return ask({
        title: "Trust this server?",
        message:
          `Wedge has not met ${hostOf(attempt.settings)} before. Check that your host's control panel or ` +
          `help pages show this fingerprint:\n\n${need.fingerprint}\n\nFrom then on, Wedge refuses a server that has another.`,
        choices: [{ label: "Trust", value: trusting }, CANCEL],
      });
    }
    case "create":
      return ask({
        title: "Create it?",
        message:
          message +
          (attempt.settings.publish.startsWith("netlify:")
            ? ""
            : " Visitors see a new folder only if it is inside the one that your host serves."),
        choices: [{ label: "Create", value: withAnswers({ creates: true }) }, CANCEL],
      });
    case "replace":
      return ask({
        title: `Replace ${counted(need.files.length, "file")} that Wedge did not put there?`,
        message: "Nothing has been sent yet. If you go on and publish, what these files hold now is lost.",
        details: need.files,
        choices: [{ label: "Replace", value: withAnswers({ force: true }), kind: "danger" }, CANCEL],
      });
  }
}

/** Makes a request again and again, asking for what it needs, until it is done. Undefined if it is cancelled. */
export async function untilAnswered<Result>(
  first: Attempt,
  hasKeychain: boolean,
  send: (attempt: Attempt) => Promise<PublishOutcome<Result>>,
): Promise<(Attempt & { readonly result: Result }) | undefined> {
  for (let attempt: Attempt | undefined = first; attempt; ) {
    const outcome = await send(attempt);
    if (outcome.kind === "done") return { ...attempt, result: outcome.result };
    attempt = outcome.kind === "need" ? await answer(outcome.need, outcome.message, attempt, hasKeychain) : undefined;
  }
  return undefined;
}
