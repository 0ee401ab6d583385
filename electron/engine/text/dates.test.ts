import { expect, it } from "vitest";
import { formatDate, parseDate, parseTimeZone, UTC } from "./dates";

const NEW_YORK = parseTimeZone("America/New_York");

it.each([
  ["Mon, 11 Oct 2021 20:00:00 GMT", "2021-10-11T20:00:00.000Z"],
  ["Mon, 11 Oct 2021 20:00:00 -0700", "2021-10-12T03:00:00.000Z"],
  ["2021-10-11T20:00:00+05:30", "2021-10-11T14:30:00.000Z"],
  ["2021-10-11", "2021-10-11T04:00:00.000Z"],
  ["2021-01-11 08:00", "2021-01-11T13:00:00.000Z"],
  ["October 11, 2021", "2021-10-11T04:00:00.000Z"],
  ["10/17/12; 7:21:19 PM", "2012-10-17T23:21:19.000Z"],
  ["9/1/2001; 12:05:00 AM", "2001-09-01T04:05:00.000Z"],
  ["chapter 3", undefined],
  ["", undefined],
])("reads %j, in the site's zone when it names none", (text, expected) => {
  expect(parseDate(text, NEW_YORK)?.toISOString()).toBe(expected);
});

it.each([
  ["long", "July 4, 2021"],
  ["short", "Jul 4, 2021"],
  ["full", "Sunday, July 4, 2021"],
  ["month", "July 2021"],
  ["time", "9:05 PM"],
  ["iso", "2021-07-04T21:05:00-04:00"],
  ["rfc822", "Mon, 05 Jul 2021 01:05:00 GMT"],
  ["%a %-d %b %y, %H:%M %z %% %Q", "Sun 4 Jul 21, 21:05 -0400 % %Q"],
])("formats as %s", (format, expected) => {
  expect(formatDate(new Date("2021-07-05T01:05:00Z"), format, NEW_YORK)).toBe(expected);
});

it("falls back to English for a language tag that is not one", () => {
  expect(formatDate(new Date(0), "long", UTC, "not a tag")).toBe("January 1, 1970");
});
