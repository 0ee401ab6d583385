import type { ComponentProps } from "react";

export function StatusButton(props: ComponentProps<"button">) {
  return <button type="button" className="status-item" {...props} />;
}
