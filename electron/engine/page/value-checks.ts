import { siteUrlOf } from "../links/site-url";
import { parseTimeZone } from "../text/dates";
import type { Pass } from "./language";

/** Reports the values that would otherwise be passed over in silence. */
export const checkValues: Pass = (page) => {
  const { place, site } = page;
  const zone = page.raw("siteTimeZone");
  if (zone && !parseTimeZone(zone)) {
    page.reportValue(
      "siteTimeZone",
      `"${zone}" is not a time zone. Use hours such as -7, or a name such as Asia/Tokyo.`,
    );
  }
  const created = place.own("created")?.trim();
  if (created && !place.created) {
    page.reportValue(
      "created",
      `"${created}" is not a date. Write one such as 2024-03-09, or 2024-03-09 17:05 +01:00.`,
    );
  }
  // The head's `link` was not written for Wedge, so it may be anything.
  const url = place.parent ? undefined : site.root.values.setting("siteUrl");
  if (url?.value.trim() && url.origin !== "built-in" && !siteUrlOf(site)) {
    page.reportValue("siteUrl", `"${url.value}" is not a site's address. Write one such as https://example.com/blog/.`);
  }
};
