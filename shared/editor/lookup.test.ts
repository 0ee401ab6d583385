import { expect, test } from "vitest";
import { sketch } from "../outline/sketch";
import { bestMatches } from "./lookup";

const { root } = sketch(`
  green tea
  tea leaf
  tea shops
    about <b>tea</b> ::type=outline
  Teatime ::type=outline ::title=At Four`);

test("Go to Headline puts first what starts with the query, and pages before parents before lines", () => {
  const texts = (query, limit) => bestMatches(root, query, limit).map(({ headline }) => headline.text);
  expect(texts("tea", 9)).toEqual(["Teatime", "tea shops", "tea leaf", "about <b>tea</b>", "green tea"]);
  expect(texts("tea gr", 9)).toEqual(["green tea"]);
  expect(texts("tea", 1)).toEqual(["Teatime"]);
});
