/** The workload: one blog of Markdown posts, a hundred to a section, in the form that each generator reads. */
import type { Scratch } from "../support/scratch";
import { Prose } from "./prose";

const POSTS_PER_SECTION = 100;
const GLOSSARY_ENTRIES = 1000;

interface Post {
  section: string;
  name: string;
  title: string;
  lines: string[];
}

function* posts(count: number): Generator<Post> {
  const prose = new Prose();
  for (let index = 0; index < count; index++) {
    const section = `s${Math.floor(index / POSTS_PER_SECTION)}`;
    yield { section, name: `p${index}`, title: `Post ${index} ${prose.words(3)}`, lines: prose.post() };
  }
}

const layout = (title: string, body: string) =>
  `<!doctype html><html><head><meta charset="utf-8"><title>${title}</title></head><body><h1>${title}</h1>${body}</body></html>`;

const PLAIN = ["#templates", "  markdown", `    ${layout("<%text%>", "<%bodytext%>")}`];

/** The built-in theme with a sidebar, and a glossary of phrases that do occur in the posts. */
export function themed(): string[] {
  const prose = new Prose();
  const keys = new Set<string>();
  while (keys.size < GLOSSARY_ENTRIES) keys.add(prose.words(3));
  const entries = [...keys].flatMap((key) => [`  ${key}`, `    <abbr>${key.toUpperCase()}</abbr>`]);
  return ["#sidebar true", "#glossary", ...entries];
}

/** The blog as a sketch. The lines that set its look come first, and by default are a one-line template. */
export function blog(pages: number, look: readonly string[] = PLAIN): string {
  const lines = [...look];
  let openSection = "";
  for (const { section, name, title, lines: body } of posts(pages)) {
    if (section !== openSection) lines.push(section);
    openSection = section;
    lines.push(`  ${title} ::name=${name} ::type=markdown`, ...body.map((line) => `    ${line || "·"}`));
  }
  return lines.join("\n");
}

/** The address of the last post. */
export const lastPost = (pages: number) => `s${Math.floor((pages - 1) / POSTS_PER_SECTION)}/p${pages - 1}`;

function writeMarkdown(scratch: Scratch, folder: string, pages: number): void {
  for (const { section, name, title, lines } of posts(pages)) {
    scratch.write(`${folder}/${section}/${name}.md`, ["---", `title: ${title}`, "---", ...lines, ""].join("\n"));
  }
}

export function writeHugoSite(scratch: Scratch, pages: number): void {
  writeMarkdown(scratch, "hugo/content", pages);
  const settings = { baseURL: "/", disableKinds: ["RSS", "sitemap", "taxonomy", "term"] };
  const links = '{{ range .Pages }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}';
  scratch.write("hugo/config.json", JSON.stringify(settings));
  scratch.write("hugo/layouts/_default/single.html", layout("{{ .Title }}", "{{ .Content }}"));
  scratch.write("hugo/layouts/_default/list.html", layout("{{ .Title }}", links));
}

export function writeEleventySite(scratch: Scratch, pages: number): void {
  writeMarkdown(scratch, "eleventy", pages);
  scratch.write("eleventy/_includes/post.njk", layout("{{ title }}", "{{ content | safe }}"));
  scratch.write("eleventy/_data/layout.json", JSON.stringify("post.njk"));
  // Otherwise Eleventy would run every post through Liquid as well.
  scratch.write("eleventy/.eleventy.js", "module.exports = () => ({ markdownTemplateEngine: false });");
}
