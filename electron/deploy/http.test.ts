import { expect, test } from "vitest";
import { waitAskedBy } from "./http";

const NOW = Date.parse("2024-03-09T12:00:00Z");

test.each([
  [503, { "retry-after": "120" }, 120_000],
  [503, { "retry-after": "Sat, 09 Mar 2024 12:00:30 GMT" }, 30_000],
  [503, { "retry-after": "Sat, 09 Mar 2024 11:00:00 GMT" }, 0],
  [503, { "retry-after": "soon" }, 0],
  [429, { "x-ratelimit-reset": String(NOW / 1000 + 45) }, 45_000],
  [503, { "x-ratelimit-reset": String(NOW / 1000 + 45) }, 0],
  [429, {}, 0],
])("%i with %j asks for a wait of %i ms", (status, headers, wait) => {
  expect(waitAskedBy({ status, headers }, NOW)).toBe(wait);
});
