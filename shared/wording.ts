/** Words a count for a message, as in "1 page" and "1,200 pages". */

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
