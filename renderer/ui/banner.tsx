/** A strip across a pane, for a message that stays until it is answered or dismissed. */

import { CircleAlert, Info, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "./button";
import "./banner.css";

const ICONS = { info: Info, warning: TriangleAlert, danger: CircleAlert };

interface BannerProps {
  tone?: keyof typeof ICONS;
  actions?: ReactNode;
  /** Without it the banner stays until its cause is gone. */
  onDismiss?(): void;
  children: ReactNode;
}

export function Banner({ tone = "info", actions, onDismiss, children }: BannerProps) {
  const Icon = ICONS[tone];
  return (
    <div className={`banner banner-${tone}`} role={tone === "info" ? "status" : "alert"}>
      <Icon aria-hidden />
      <div className="banner-content">
        <div className="banner-text">{children}</div>
        {actions && <div className="banner-actions">{actions}</div>}
      </div>
      {onDismiss && <IconButton label="Dismiss" icon={X} onClick={onDismiss} />}
    </div>
  );
}
