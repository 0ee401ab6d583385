/** A heading's plain text as its anchor, in GitHub's manner. */
export function slugOf(text: string): string {
  const slug = text
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "");
  return slug.replace(/\s/g, "-") || "section";
}
