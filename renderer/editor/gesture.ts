import type { Viewport } from "./viewport";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A press becomes a drag once the pointer has gone this far. */
const SLOP = 4;
/** Within this distance of the top or bottom edge, and beyond it, the outline scrolls. */
const SCROLL_ZONE = 36;
const SCROLL_SPEED = 0.02;
const MAX_FRAME_MILLISECONDS = 50;

interface Gesture {
  /** Called as the pointer moves, and as the outline scrolls under it. */
  move(point: Point): void;
  end?(how: "click" | "drop" | "cancel"): void;
}

/** Follows the pointer from a press until the button is released, or Escape is pressed. */
export function trackGesture(viewport: Viewport, press: MouseEvent, gesture: Gesture): void {
  let point: Point | undefined;
  let lastTime = performance.now();
  let frame = requestAnimationFrame(autoScroll);
  const controller = new AbortController();
  const options = { signal: controller.signal, capture: true };

  function autoScroll(time: number): void {
    const box = viewport.scroller?.getBoundingClientRect();
    if (point && box) {
      const depth = Math.max(point.y - box.bottom + SCROLL_ZONE, 0) + Math.min(point.y - box.top - SCROLL_ZONE, 0);
      if (depth !== 0) viewport.scrollBy(depth * SCROLL_SPEED * Math.min(time - lastTime, MAX_FRAME_MILLISECONDS));
      if (depth !== 0) queueMicrotask(() => point && gesture.move(point));
    }
    lastTime = time;
    frame = requestAnimationFrame(autoScroll);
  }

  function end(how: "click" | "drop" | "cancel"): void {
    cancelAnimationFrame(frame);
    controller.abort();
    document.body.classList.remove("is-tracking");
    gesture.end?.(how);
  }

  function onMove({ clientX: x, clientY: y }: MouseEvent): void {
    if (!point && Math.hypot(x - press.clientX, y - press.clientY) < SLOP) return;
    point = { x, y };
    gesture.move(point);
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    end("cancel");
  }

  document.body.classList.add("is-tracking");
  window.addEventListener("mousemove", onMove, options);
  window.addEventListener("mouseup", () => end(point ? "drop" : "click"), options);
  window.addEventListener("keydown", onKey, options);
  window.addEventListener("blur", () => end("cancel"), { signal: controller.signal });
}
