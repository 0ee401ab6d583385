import { expect, test } from "vitest";
import { formFor, HOST_FORMS, pagesSettingsUrl, placeOf, settingsFrom } from "./host-forms";

test.each([
  "Kim/my.blog",
  " https://github.com/Kim/my.blog ",
  "https://github.com/Kim/my.blog.git",
  "github.com/Kim/my.blog/settings/pages",
  "git@github.com:Kim/my.blog.git",
])("the repository %j is understood", (repository) => {
  const settings = settingsFrom("github", { repository, secret: "token" });
  expect(settings).toEqual({ publish: "git+https://github.com/Kim/my.blog.git" });
  expect(HOST_FORMS.github.siteUrl({ repository })).toBe("https://kim.github.io/my.blog/");
  expect(pagesSettingsUrl(settings)).toBe("https://github.com/Kim/my.blog/settings/pages");
});

test("a repository that is named for its owner is served at the top", () => {
  expect(HOST_FORMS.github.siteUrl({ repository: "Kim/kim.github.io" })).toBe("https://kim.github.io/");
});

test.each([
  ["netlify", { site: "https://Tea.netlify.app/" }, { publish: "netlify://tea" }],
  ["netlify", { site: "https://app.netlify.com/projects/tea/overview" }, { publish: "netlify://tea" }],
  [
    "webHost",
    { server: "example.com:2222", user: "kim", folder: "/var/www", key: "~/id" },
    { publish: "sftp://kim@example.com:2222/var/www", key: "~/id" },
  ],
  [
    "webHost",
    { protocol: "ftps", server: "ftp://example.com/", user: "kim@example.com", folder: "~/a #1", key: "hidden" },
    { publish: "ftps://kim%40example.com@example.com/~/a%20%231" },
  ],
  [
    "s3",
    { bucket: "tea", prefix: "/blog/", accessKey: "KEY", endpoint: "s3.example.com" },
    { publish: "s3://KEY@tea/blog", endpoint: "https://s3.example.com" },
  ],
  [
    "other",
    { publish: "https://example.com/kim/pages.git", branch: "pages", region: "hidden" },
    { publish: "git+https://example.com/kim/pages.git", branch: "pages" },
  ],
])("the %s form makes a profile of %j, and shows it again", (kind, values, settings) => {
  expect(settingsFrom(kind, values)).toEqual(settings);
  const shown = formFor(settings);
  expect([shown.kind, settingsFrom(shown.kind, shown.values)]).toEqual([kind, settings]);
});

test.each([
  { publish: "git+https://github.com/kim/blog.git", branch: "main" },
  { publish: "git+https://github.com.example.com/kim/blog.git" },
  { publish: "netlify://tea", endpoint: "https://example.com" },
  { publish: "ftp://kim@example.com/", insecure: "yes" },
])("%j opens in the form that hides none of it", (settings) => {
  const { kind, values } = formFor(settings);
  expect([kind, settingsFrom(kind, values)]).toEqual(["other", settings]);
});

test("a form that makes no profile says what to change", () => {
  expect(() => settingsFrom("webHost", { server: "example.com" })).toThrow('Fill in "User name"');
  expect(() => settingsFrom("webHost", { server: "kim@example.com/www", user: "kim", folder: "~" })).toThrow(
    "name alone",
  );
  const slip = { publish: "git+https://example.com/a.git", branch: "t0ken", secret: "t0ken" };
  expect(() => settingsFrom("other", slip)).toThrow('"Branch" holds your password');
  expect(() => settingsFrom("github", { repository: "blog" })).toThrow("your user name, a slash");
});

test("a place is named by the host that would be contacted, and without a password", () => {
  expect(placeOf({ publish: "sftp://kim:hunter2@example.com/~/www" })).toBe("example.com, ~/www");
  expect(placeOf({ publish: "git+https://github.com@example.com/a.git", branch: "b" })).toBe(
    "example.com, /a, branch b",
  );
  expect(placeOf({ publish: "netlify://tea" })).toBe("tea on Netlify");
  expect(placeOf({ publish: "netlify://tea", endpoint: "https://example.com/api" })).toBe("tea on example.com");
});
