import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { type FormEvent, type ReactNode, useState } from "react";
import { Button, IconButton } from "./button";
import "./dialog.css";

const OUTLINE_CURSOR = "[role=tree] [tabindex='0']";

interface ModalProps {
  className: string;
  onClose(): void;
  /** Whether the children hold a Radix description. */
  isDescribed?: boolean;
  children: ReactNode;
}

/** The bare modal layer, open while it is mounted. It gives the focus back to where it was, or else to the outline. */
export function Modal({ className, onClose, isDescribed, children }: ModalProps) {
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
          {...(isDescribed ? {} : { "aria-describedby": undefined })}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface DialogProps {
  title: string;
  description?: ReactNode;
  size?: "small" | "medium" | "large";
  /** The buttons at the foot, the main one last. One of `type="submit"` answers to Enter. */
  actions?: ReactNode;
  onClose(): void;
  onSubmit?(): void;
  children?: ReactNode;
}

export function Dialog({ title, description, size = "medium", actions, onClose, onSubmit, children }: DialogProps) {
  const submit = (event: FormEvent) => {
    event.preventDefault();
    onSubmit?.();
  };
  return (
    <Modal className={`dialog-${size}`} onClose={onClose} isDescribed={Boolean(description)}>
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
