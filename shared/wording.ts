/** Words numbers for a message. */

/** As in "1 page" and "1,200 pages". */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** A size as people read it: "812 bytes", "4.1 kB", "230 MB". */
export function sizeText(bytes: number): string {
  const step = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes + bytes / 2000)) / 3));
  const amount = bytes / 1000 ** step;
  return step === 0 ? counted(bytes, "byte") : `${amount.toFixed(amount < 9.95 ? 1 : 0)} ${" kMG"[step]}B`;
}
