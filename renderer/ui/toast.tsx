/** A short message that appears at the foot of the window for a few seconds. */

import { create } from "zustand";
import "./toast.css";

const TOAST_MILLISECONDS = 4000;

const useToast = create<{ message?: string }>(() => ({}));
let timer: ReturnType<typeof setTimeout> | undefined;

/** Shows a toast. A message that needs an answer belongs in a banner or a dialog instead. */
export function notify(message: string): void {
  clearTimeout(timer);
  useToast.setState({ message });
  timer = setTimeout(dismissToast, TOAST_MILLISECONDS);
}

export const dismissToast = (): void => useToast.setState({ message: undefined });

export function Toast() {
  const { message } = useToast();
  return (
    <div className="toast-area" aria-live="polite">
      {message && <div className="toast">{message}</div>}
    </div>
  );
}
