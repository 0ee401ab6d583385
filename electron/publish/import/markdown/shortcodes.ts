/** Hugo's shortcodes. */
import { escapeHtml } from "../../../engine/text/html";
import type { Translation } from "./generator";
import { urlOf } from "./links";
import { fenced, proseReplacer } from "./prose";

const ESCAPED = /(\{\{[<%])\/\*([\s\S]*?)\*\/([>%]\}\})/g;
const ARGUMENT = /(?:([\w-]+)=)?(?:"((?:[^"\\]|\\.)*)"|`([^`]*)`|(\S+))/g;
const replaceShortcodes = proseReplacer(
  /\{\{[<%]\s*highlight\s+"?(?<language>[\w+#-]*)[^}]*\}\}(?<listing>[\s\S]*?)\{\{[<%]\s*\/highlight\s*[>%]\}\}|\{\{[<%]\s*(?<name>\S+?)(?:\s(?<rest>[\s\S]*?))?[>%]\}\}/,
);

const unescaped = (text: string) => text.replace(ESCAPED, "$1$2$3");

/** Named arguments by name, and the others by position. */
function argumentsIn(text: string): Record<string, string | undefined> {
  const found = [...text.matchAll(ARGUMENT)];
  return Object.fromEntries(
    found.map(([, name, quoted, raw, bare], index) => [name ?? index, quoted?.replaceAll('\\"', '"') ?? raw ?? bare]),
  );
}

export function translateShortcodes(text: string, translation: Translation): string {
  return replaceShortcodes(
    text,
    ({ whole, groups: { language, listing, name = "", rest = "" }, offset }) => {
      if (listing !== undefined) return fenced(unescaped(listing), language);

      if (name.startsWith("/*")) return unescaped(whole);
      if (name.startsWith("/")) return translation.kept.hide("Shortcode", whole);
      return shortcode(name, argumentsIn(rest), translation) ?? translation.kept.keep("Shortcode", whole, offset);
    },
    unescaped,
  );
}

function shortcode(name: string, given: ReturnType<typeof argumentsIn>, { document, links }: Translation) {
  const first = given[0] ?? given.path ?? given.id ?? "";
  if (name === "ref" || name === "relref") {
    const [path = "", anchor] = first.split("#");
    const target = links.named(path || `/${document.file}`, document.file);
    return target && urlOf(target) + (anchor ? `#${anchor}` : "");
  }
  if (name === "figure" && given.src) {
    const caption = [given.title, given.caption, given.attr].filter(Boolean).join(" ");
    const image = `<img src="${escapeHtml(given.src)}" alt="${escapeHtml(given.alt ?? caption)}">`;
    const content = given.link ? `<a href="${escapeHtml(given.link)}">${image}</a>` : image;
    return `<figure>${content}${caption && `<figcaption>${escapeHtml(caption)}</figcaption>`}</figure>`;
  }
  const player = { youtube: "https://www.youtube-nocookie.com/embed/", vimeo: "https://player.vimeo.com/video/" };
  if ((name === "youtube" || name === "vimeo") && /^[\w-]+$/.test(first)) {
    const title = escapeHtml(given.title ?? "Video");
    return `<iframe src="${player[name]}${first}" title="${title}" width="560" height="315" allowfullscreen></iframe>`;
  }
  return name === "param" ? document.fields.text(first) : undefined;
}
