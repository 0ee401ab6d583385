/** The controls that the Design panel's parts share. Each writes to the outline as it is used, and has no Save. */

import { type ComponentProps, createContext, type ReactNode, use, useId, useRef, useState } from "react";
import { nameKey } from "../../shared/language/names";
import type { PageTableEntry } from "../../shared/language/page-table";
import type { HeadlineId } from "../../shared/outline/headline";
import type { Outline } from "../../shared/outline/outline";
import { useSession } from "../site/session";
import { type Design, editDesign } from "./design-state";
import { type DesignName, designEdits, designValue } from "./design-values";

export function setValue({ tab, settings }: Design, name: DesignName, value: string, gesture?: symbol): void {
  editDesign(tab, (outline, cursor) => designEdits({ outline, settings }, name, value, cursor), gesture);
}

interface LiveInputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  design: Design;
  value: string;
  /** Called for each key, with the text less its outer spaces. One stay in the field is one gesture. */
  onText(text: string, gesture: symbol): void;
  /** Says why a text cannot be used. Such a text is not passed on. */
  faultOf?(text: string): string | undefined;
}

/** A text field for something in the outline. It keeps what was typed until the outline changes by other means. */
export function LiveInput({ design, value, onText, faultOf, ...rest }: LiveInputProps) {
  const faultId = useId();
  const gesture = useRef(Symbol());
  const [draft, setDraft] = useState<{ text: string; outline: Outline; isLeft?: boolean }>();
  const typed = draft?.outline === design.outline ? draft : undefined;
  const faultIn = (text: string) => (text.trim() ? faultOf?.(text.trim()) : undefined);
  // A word is wrong until its last letter, so a fault is told only once the person has finished.
  const fault = typed?.isLeft && faultIn(typed.text);

  const change = (text: string) => {
    if (!faultIn(text)) onText(text.trim(), gesture.current);
    setDraft({ text, outline: design.tab.editor.state.outline });
  };
  const finish = () => {
    gesture.current = Symbol();
    setDraft(typed && faultIn(typed.text) ? { ...typed, isLeft: true } : undefined);
  };
  return (
    <>
      <input
        className="input"
        {...rest}
        value={typed?.text ?? value}
        aria-invalid={Boolean(fault) || undefined}
        aria-describedby={fault ? faultId : rest["aria-describedby"]}
        onChange={(event) => change(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && !event.nativeEvent.isComposing && finish()}
        onBlur={finish}
      />
      {fault && (
        <small id={faultId} className="design-note design-fault" role="alert">
          {fault}
        </small>
      )}
    </>
  );
}

/** A remark about something that only the outline can change, with the way there. */
export function NoteOnHeadline({ design, id, children }: { design: Design; id: HeadlineId; children: ReactNode }) {
  return (
    <small className="design-note">
      {children}{" "}
      <button type="button" className="design-link" onClick={() => design.tab.editor.reveal(id)}>
        Show where
      </button>
    </small>
  );
}

/** The values that the previewed page has in the place of the site's. */
export const PageValues = createContext<readonly PageTableEntry[]>([]);

/** Says why a value may not have the effect that the person expects: it is faulty, or the page has one of its own. */
export function ValueNote({ design, name }: { design: Design; name: DesignName }) {
  const { tab } = design;
  const { headlineId, origin } = designValue(design, name);
  const problem = useSession(
    tab,
    ({ preview }) => preview?.page.problems.find((each) => each.headlineId === headlineId)?.message,
  );
  const own = use(PageValues).find((entry) => nameKey(entry.name) === nameKey(name))?.from;
  if (problem) return <small className="design-note design-fault">{problem}</small>;
  if (own)
    return (
      <NoteOnHeadline design={design} id={own.headlineId}>
        The page on show has its own.
      </NoteOnHeadline>
    );
  return origin === "settings" && <small className="design-note">From wedge.ini. A choice here wins over it.</small>;
}

interface ValueFieldProps {
  design: Design;
  name: DesignName;
  label: string;
  /** Is given the id for the control that the label names. */
  children(id: string): ReactNode;
}

export function ValueField({ design, name, label, children }: ValueFieldProps) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children(id)}
      <ValueNote design={design} name={name} />
    </div>
  );
}

interface ChoiceFieldProps extends Omit<ValueFieldProps, "children">, Pick<LiveInputProps, "faultOf" | "placeholder"> {
  /** Each value, with its label. */
  choices: readonly (readonly [value: string, label: string])[];
  /** The choice that shows while the value is not set. */
  fallback?: string;
  /** The label of the last choice, which brings up a field to type in, and that field's name. */
  other: readonly [choice: string, field: string];
}

const OTHER = "…";

/** A list of the usual values, and a field for any other. */
export function ChoiceField({ design, name, label, choices, fallback = "", other, ...input }: ChoiceFieldProps) {
  const value = designValue(design, name).value.trim();
  /** The outline as it was when the person asked for the field. */
  const [typingIn, setTypingIn] = useState<Outline>();
  const [isInField, setIsInField] = useState(false);
  const [listed] = choices.find(([each]) => each.toLowerCase() === (value || fallback).toLowerCase()) ?? [];
  const chosen = isInField || typingIn === design.outline ? OTHER : (listed ?? OTHER);
  const choose = (choice: string) => {
    setTypingIn(choice === OTHER ? design.outline : undefined);
    if (choice !== OTHER) setValue(design, name, choice);
  };
  return (
    <ValueField design={design} name={name} label={label}>
      {(id) => (
        <>
          <select id={id} className="input" value={chosen} onChange={(event) => choose(event.target.value)}>
            {[...choices, [OTHER, other[0]]].map(([each, text]) => (
              <option key={each} value={each}>
                {text}
              </option>
            ))}
          </select>
          {chosen === OTHER && (
            <LiveInput
              design={design}
              aria-label={other[1]}
              spellCheck={false}
              value={value}
              onText={(text, gesture) => setValue(design, name, text, gesture)}
              onFocus={() => setIsInField(true)}
              onBlurCapture={() => setIsInField(false)}
              {...input}
            />
          )}
        </>
      )}
    </ValueField>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }) {
  const id = useId();
  return (
    <section className="design-section" aria-labelledby={id}>
      <h3 id={id}>{title}</h3>
      {children}
    </section>
  );
}
