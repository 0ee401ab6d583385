import { expect, test } from "vitest";
import { sizeText } from "./wording";

test("a size has two or three figures", () => {
  const sizes = [0, 1, 999, 1000, 9949, 9950, 999_400, 999_600, 2_345_000_000_000];
  expect(sizes.map(sizeText).join("; ")).toBe(
    "0 bytes; 1 byte; 999 bytes; 1.0 kB; 9.9 kB; 10 kB; 999 kB; 1.0 MB; 2345 GB",
  );
});
