import type { ComponentProps } from "react";
import { keepFocus } from "../ui/button";

export function StatusButton(props: ComponentProps<"button">) {
  return <button type="button" className="status-item" onMouseDown={keepFocus} {...props} />;
}
