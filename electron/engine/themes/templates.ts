/** The built-in templates, and the types that use each. */
import article from "./templates/article.html?raw";
import blog from "./templates/blog.html?raw";
import index from "./templates/index.html?raw";
import presentation from "./templates/presentation.html?raw";
import redirect from "./templates/redirect.html?raw";

const ARTICLE_TYPES = ["markdown", "outline", "blogpost", "thread", "rst", "howto", "code", "photo", "gallery", "rss"];

/** By type. Each works unchanged as an entry of `#templates`. */
export const BUILT_IN_TEMPLATES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(ARTICLE_TYPES.map((type) => [type, article])),
  index,
  bloghome: blog,
  presentation,
  redirect,
};
