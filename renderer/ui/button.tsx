/** The window's buttons, with a label or with an icon. */

import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import "./button.css";

export type ButtonKind = "primary" | "plain" | "quiet" | "danger";

export function Button({ kind = "plain", className = "", ...rest }: ComponentProps<"button"> & { kind?: ButtonKind }) {
  return <button type="button" className={`button button-${kind} ${className}`} {...rest} />;
}

/**
 * An event handler that keeps the focus where it is, so that a click leaves the caret alone, as in a native toolbar.
 */
export const keepFocus = (event: { preventDefault(): void }): void => event.preventDefault();

interface IconButtonProps extends ComponentProps<"button"> {
  label: string;
  icon: LucideIcon;
  /** Given only for a button that is a toggle. */
  pressed?: boolean;
}

export function IconButton({ label, icon: Icon, pressed, className = "", ...rest }: IconButtonProps) {
  return (
    <Button
      kind="quiet"
      className={`icon-button ${className}`}
      aria-label={label}
      aria-pressed={pressed}
      title={label}
      onMouseDown={keepFocus}
      {...rest}
    >
      <Icon aria-hidden />
    </Button>
  );
}
