import type { KeyboardEvent, PointerEvent } from "react";
import { FIRST_LAYOUT, useLayout } from "../workspace/layout";

const [LEAST, MOST] = [0.2, 0.8];
const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -0.02, ArrowRight: 0.02, Home: -1, End: 1 };

const setSplit = (split: number) => useLayout.setState({ split: Math.min(MOST, Math.max(LEAST, split)) });

export function Splitter() {
  const split = useLayout((layout) => layout.split);
  const onKeyDown = (event: KeyboardEvent) => {
    const step = KEY_STEPS[event.key];
    if (step) setSplit(split + step);
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent) => {
    if (currentTarget.hasPointerCapture(pointerId)) setSplit(clientX / window.innerWidth);
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: an <hr> is not a control
    <div
      className="splitter"
      role="separator"
      tabIndex={0}
      aria-label="Width of the outline"
      aria-orientation="vertical"
      aria-valuemin={LEAST * 100}
      aria-valuemax={MOST * 100}
      aria-valuenow={Math.round(split * 100)}
      data-pane
      onKeyDown={onKeyDown}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={onPointerMove}
      onDoubleClick={() => setSplit(FIRST_LAYOUT.split)}
    />
  );
}
