import { Fragment, type ReactNode } from "react";
import { create } from "zustand";
import { messageOf } from "../../shared/errors";
import { Button, type ButtonKind } from "./button";
import { Dialog } from "./dialog";

const useDialogs = create<readonly { key: number; node: ReactNode }[]>(() => []);
let nextKey = 0;

/** Mounts a dialog, above any that are open, until it calls `close`. */
export function showDialog(render: (close: () => void) => ReactNode): void {
  const key = nextKey++;
  const close = () => useDialogs.setState((dialogs) => dialogs.filter((dialog) => dialog.key !== key), true);
  useDialogs.setState((dialogs) => [...dialogs, { key, node: render(close) }], true);
}

export function Dialogs() {
  return useDialogs().map(({ key, node }) => <Fragment key={key}>{node}</Fragment>);
}

interface Question<Value> {
  title: string;
  message: string;
  /** Shown as a list under the message. */
  details?: readonly string[];
  /** In the order shown. The last one has the focus. */
  choices: readonly { label: string; value: Value; kind?: ButtonKind }[];
}

/** Resolves to the chosen value, or to undefined when the dialog is dismissed. */
export function ask<const Value>({ title, message, details, choices }: Question<Value>): Promise<Value | undefined> {
  return new Promise((resolve) => {
    showDialog((close) => {
      const answer = (value?: Value) => {
        close();
        resolve(value);
      };
      const actions = choices.map(({ label, value, kind }, index) => (
        <Button key={label} kind={kind} autoFocus={index === choices.length - 1} onClick={() => answer(value)}>
          {label}
        </Button>
      ));
      const hasDetails = details !== undefined && details.length > 0;
      return (
        <Dialog
          title={title}
          description={message}
          size={hasDetails ? "medium" : "small"}
          actions={actions}
          onClose={() => answer()}
        >
          {hasDetails && (
            // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
            <ul className="dialog-details" aria-label="Details" tabIndex={0}>
              {[...new Set(details)].map((detail) => (
                <li key={detail}>{detail}</li>
              ))}
            </ul>
          )}
        </Dialog>
      );
    });
  });
}

export async function tell(title: string, message: string, details?: readonly string[]): Promise<void> {
  await ask({ title, message, details, choices: [{ label: "OK", value: true, kind: "primary" }] });
}

export const showError = (title: string, error: unknown): Promise<void> => tell(title, messageOf(error));
