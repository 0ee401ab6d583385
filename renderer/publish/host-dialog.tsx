/** The form that asks where a site goes, tests the connection, and saves the answer as a profile. */

import { useEffect, useId, useState } from "react";
import { messageOf } from "../../shared/errors";
import type { PublishProfile, PublishProfiles, PublishSettings } from "../../shared/ipc/publish";
import { request } from "../ipc/bridge";
import { settingEdits, settingOf } from "../site/site-edits";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { Note } from "../ui/progress";
import { findTab, splitPath, type Tab } from "../workspace/tabs";
import {
  type FormField,
  type FormValues,
  formFor,
  HOST_FORMS,
  HOST_KINDS,
  type HostKind,
  placeOf,
  settingsFrom,
  shownRows,
} from "./host-forms";
import { type Attempt, KeepSecret, untilAnswered } from "./questions";
import { withLink } from "./web-link";
import "./publish.css";

function HostChoice({ kind, onChange }: { kind: HostKind; onChange(kind: HostKind): void }) {
  const name = useId();
  return (
    <div className="host-choice" role="radiogroup" aria-label="Where">
      {HOST_KINDS.map((each) => (
        <label key={each}>
          <input
            type="radio"
            name={name}
            checked={each === kind}
            // biome-ignore lint/a11y/noAutofocus: the dialog would otherwise focus the first choice, not the chosen one
            autoFocus={each === kind}
            onChange={() => onChange(each)}
          />
          {HOST_FORMS[each].label}
        </label>
      ))}
    </div>
  );
}

function HostField({ field, value, onChange }: { field: FormField; value: string; onChange(value: string): void }) {
  const { name, label, help, placeholder, choices } = field;
  const shared = {
    className: "input",
    value,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  return (
    <Field label={label} help={withLink(help)}>
      {choices ? (
        <select {...shared}>
          {Object.entries(choices).map(([choice, words]) => (
            <option key={choice} value={choice}>
              {words}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...shared}
          type={name === "secret" ? "password" : "text"}
          placeholder={placeholder}
          spellCheck={false}
        />
      )}
    </Field>
  );
}

/** A host's key stays with its server, whatever else is changed. */
const serverOf = ({ publish }: PublishSettings) => /\/\/(?:[^/]*@)?([^/]*)/.exec(publish)?.[1];

/** The address as it will be used, or empty. Throws if it is none. */
function checkedSiteUrl(typed: string): string {
  const url = URL.parse(/^\w+:\/\//.test(typed) ? typed : `https://${typed}`);
  if (!typed || (url && /^https?:$/.test(url.protocol) && !url.username && !/\s/.test(typed))) {
    return typed && url ? url.origin + url.pathname.replace(/(\/index\.html?|\/)?$/, "/") : "";
  }
  throw new Error("The address on the web should look like https://example.com/blog/.");
}

export interface SavedProfile extends Attempt {
  readonly name: string;
}

interface HostDialogProps {
  tab: Tab;
  offered: PublishProfiles;
  /** The profile to change. Without one, a new one is made. */
  profile?: PublishProfile;
  onClose(saved?: SavedProfile): void;
}

export function HostDialog({ tab, offered: { hasKeychain, freeName }, profile, onClose }: HostDialogProps) {
  const { id, editor } = tab;
  const [start] = useState(() => (profile ? formFor(profile.settings) : { kind: "github" as const, values: {} }));
  const [kind, setKind] = useState<HostKind>(start.kind);
  // Each kind has its own values, so that a token typed for one host is never sent to another.
  const [typed, setTyped] = useState<Partial<Record<HostKind, FormValues>>>({ [start.kind]: start.values });
  const ownSiteUrl = settingOf(editor.state.outline, "siteUrl");
  const [typedSiteUrl, setSiteUrl] = useState(() => {
    const stored = ownSiteUrl || profile?.siteUrl;
    // An address that follows from the fields goes on following them.
    return stored === HOST_FORMS[start.kind].siteUrl?.(start.values) ? undefined : stored;
  });
  const [keepsSecret, setKeepsSecret] = useState(hasKeychain);
  const [hasKeptSecret, setHasKeptSecret] = useState(profile?.hasKeptSecret);
  /** The last settings that were stored or tested, with what was agreed to then. */
  const [known, setKnown] = useState<Attempt | undefined>(profile && { settings: profile.settings, answers: {} });
  const [isTesting, setTesting] = useState(false);
  const [note, setNote] = useState<{ text: string; look?: "failure" | "success" }>();

  const values = typed[kind] ?? {};
  const siteUrl = typedSiteUrl ?? HOST_FORMS[kind].siteUrl?.(values) ?? "";
  const fail = (error: unknown) => setNote({ text: messageOf(error), look: "failure" });
  const change = (more: FormValues) => {
    setTyped((all) => ({ ...all, [kind]: { ...all[kind], ...more } }));
    setNote(undefined);
  };
  // Closing the dialog ends a test that is under way.
  useEffect(() => (isTesting ? () => void request("publish:end", { id }) : undefined), [isTesting, id]);

  function attemptNow(): Attempt {
    const settings = settingsFrom(kind, values);
    const hostKey = known && serverOf(known.settings) === serverOf(settings) ? known.settings.hostKey : undefined;
    return { settings: { ...settings, ...(hostKey && { hostKey }) }, answers: { secret: values.secret, keepsSecret } };
  }

  async function test(): Promise<void> {
    if (isTesting) return;
    setTesting(true);
    setNote({ text: "Connecting…" });
    try {
      const tested = await untilAnswered(attemptNow(), hasKeychain, async (attempt) => {
        setKnown(attempt);
        change({ secret: attempt.answers.secret ?? "" });
        setNote({ text: "Connecting…" });
        return request("publish:test", { id, ...attempt });
      });
      if (tested?.result && !typedSiteUrl) setSiteUrl(tested.result);
      setNote(tested && { text: "The connection works, and Wedge may write there.", look: "success" });
    } catch (error) {
      fail(error);
    }
    setTesting(false);
  }

  async function save(): Promise<void> {
    if (isTesting) return;
    const [attempt, address] = [attemptNow(), checkedSiteUrl(siteUrl.trim())];
    // Outlines in one folder share its settings file, and the others must stay where they are.
    const isShared = profile?.alsoUsedBy.some(
      (file) => splitPath(file).folder === splitPath(findTab(id)?.file ?? "").folder,
    );
    const isMoving = profile && isShared && placeOf(profile.settings) !== placeOf(attempt.settings);
    const name = profile && !isMoving ? profile.name : freeName;
    await request("publish:save-profile", { id, name, settings: attempt.settings, siteUrl: address });
    // The outline's own address would overrule the profile's.
    const edits = ownSiteUrl ? settingEdits(editor.state.outline, { siteUrl: address }) : [];
    if (edits.length > 0) editor.apply(edits);
    onClose({ name, ...attempt });
  }

  const forget = (settings: PublishSettings) =>
    request("publish:forget-secret", { id, settings }).then(() => setHasKeptSecret(false), fail);

  const actions = (
    <>
      <Button className="publish-aside" aria-disabled={isTesting} onClick={test}>
        Test Connection
      </Button>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button kind="primary" type="submit" aria-disabled={isTesting}>
        Continue
      </Button>
    </>
  );
  return (
    <Dialog
      title="Where does your site go?"
      description="Wedge keeps this beside the outline in wedge.ini, without your password."
      actions={actions}
      staysOnOutsideClick
      onSubmit={() => save().catch(fail)}
      onClose={() => onClose()}
    >
      <fieldset className="host-fields" disabled={isTesting}>
        <HostChoice
          kind={kind}
          onChange={(chosen) => {
            setKind(chosen);
            setNote(undefined);
          }}
        />
        {shownRows(kind, values).map((row) => (
          <div className="field-row" key={`${kind} ${row[0]?.name}`}>
            {row.map((field) => (
              <HostField
                key={field.name}
                field={field}
                value={values[field.name] ?? ""}
                onChange={(value) => change({ [field.name]: value })}
              />
            ))}
          </div>
        ))}
        <Field label="Address on the web" help="Where visitors will find the site. Its feed and sitemap need it.">
          <input
            className="input"
            value={siteUrl}
            placeholder="https://…"
            spellCheck={false}
            onChange={(event) => setSiteUrl(event.target.value)}
          />
        </Field>
        {values.secret && <KeepSecret hasKeychain={hasKeychain} checked={keepsSecret} onChange={setKeepsSecret} />}
        {!values.secret && hasKeptSecret && profile && kind === start.kind && (
          <div className="host-kept">
            <Note>The password or token is in this computer's keychain.</Note>
            <Button onClick={() => forget(profile.settings)}>Forget It</Button>
          </div>
        )}
      </fieldset>
      {note && (
        <Note
          key={note.text}
          ref={scrollIntoView}
          role={note.look === "failure" ? "alert" : "status"}
          data-look={note.look}
        >
          {note.text}
        </Note>
      )}
    </Dialog>
  );
}

const scrollIntoView = (element: HTMLElement | null) => void element?.scrollIntoView({ block: "nearest" });
