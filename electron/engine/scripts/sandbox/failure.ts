import type { Failure } from "./protocol";

/** The name under which a function appears in stack traces. */
export const scriptFile = (id: number): string => `script-${id}`;

const FRAME = /script-(\d+):(\d+)/;

/** QuickJS's words for two common slips do not say what is wrong. */
const PLAINER = new Map([
  ["unexpected token in expression: ''", "it ends too early; close each bracket within the same script"],
  ["unexpected character", "unexpected character, such as a curly quote where a straight one belongs"],
]);

export const limitFailure = (cause: Failure["cause"]): Failure => ({ cause, message: "" });

/** Makes sense of whatever a script threw. */
export function failureOf(thrown: unknown): Failure {
  if (typeof thrown !== "object" || !thrown || !("message" in thrown)) {
    return { cause: "error", message: typeof thrown === "string" ? thrown : String(JSON.stringify(thrown)) };
  }
  const [, id, line] = FRAME.exec("stack" in thrown ? String(thrown.stack) : "") ?? [];
  const at = id ? { id: Number(id), line: Number(line) - 1 } : undefined;
  const message = String(thrown.message);
  if (message === "out of memory" || message === "string too long") return { ...limitFailure("memory"), at };
  if (message === "stack overflow") return { ...limitFailure("depth"), at };
  const kind = "name" in thrown && thrown.name !== "Error" ? `${thrown.name}: ` : "";
  return { cause: "error", message: kind + (PLAINER.get(message) ?? message), at };
}
