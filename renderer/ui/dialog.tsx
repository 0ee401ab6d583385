/**
 * Modal dialogs: the components that draw one, and the functions (`showDialog`, `ask`, `tell`) that open one from
 * anywhere.
 */

import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { type FormEvent, Fragment, type ReactNode, useState } from "react";
import { create } from "zustand";
import { messageOf } from "../../shared/errors";
import { Button, type ButtonKind, IconButton } from "./button";
import "./dialog.css";

const OUTLINE_CURSOR = "[role=tree] [tabindex='0']";

interface ModalProps {
  className: string;
  onClose(): void;
  /** Whether the children hold a Radix description. */
  isDescribed?: boolean;
  /** For a dialog whose closing would lose typing or stop work. */
  staysOnOutsideClick?: boolean;
  children: ReactNode;
}

/** The bare modal layer, open while it is mounted. It gives the focus back to where it was, or else to the outline. */
export function Modal({ className, onClose, isDescribed, staysOnOutsideClick, children }: ModalProps) {
  const [opener] = useState(document.activeElement);
  const restoreFocus = (event: Event) => {
    event.preventDefault();
    for (const target of [opener, document.querySelector(OUTLINE_CURSOR)]) {
      const isFocusLost = document.activeElement === document.body;
      if (isFocusLost && target instanceof HTMLElement) target.focus({ preventScroll: true });
    }
  };
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        {/* Radix's own overlay adds an inline style sheet, which the content security policy forbids. */}
        <div className="modal-scrim" />
        <Radix.Content
          className={`modal ${className}`}
          onCloseAutoFocus={restoreFocus}
          onInteractOutside={(event) => staysOnOutsideClick && event.preventDefault()}
          {...(isDescribed ? {} : { "aria-describedby": undefined })}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface DialogProps extends Pick<ModalProps, "staysOnOutsideClick"> {
  title: string;
  description?: ReactNode;
  size?: "small" | "medium" | "large";
  /** The buttons at the foot, the main one last. One of `type="submit"` answers to Enter. */
  actions?: ReactNode;
  onClose(): void;
  onSubmit?(): void;
  children?: ReactNode;
}

export function Dialog({
  title,
  description,
  size = "medium",
  actions,
  onClose,
  onSubmit,
  children,
  ...rest
}: DialogProps) {
  const submit = (event: FormEvent) => {
    event.preventDefault();
    onSubmit?.();
  };
  return (
    <Modal className={`dialog-${size}`} onClose={onClose} isDescribed={Boolean(description)} {...rest}>
      <form className="dialog" onSubmit={submit}>
        <div className="dialog-heading">
          <Radix.Title>{title}</Radix.Title>
          {description && <Radix.Description>{description}</Radix.Description>}
        </div>
        {children && <div className="dialog-body">{children}</div>}
        {actions && <div className="dialog-actions">{actions}</div>}
        <IconButton className="dialog-close" label="Close" icon={X} onClick={onClose} />
      </form>
    </Modal>
  );
}

/** A dialog of fields, which Save or Enter submits. */
export function FormDialog(props: Omit<DialogProps, "actions">) {
  const actions = (
    <>
      <Button onClick={props.onClose}>Cancel</Button>
      <Button kind="primary" type="submit">
        Save
      </Button>
    </>
  );
  return <Dialog {...props} actions={actions} />;
}

export const isDialogOpen = (): boolean => document.getElementsByClassName("modal").length > 0;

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
