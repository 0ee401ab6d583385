/**
 * What a headline's text is written in. `notes` is outside any page, where both HTML and Markdown are usual;
 * `outline` is prose with HTML in it, and `html` a page's raw source.
 */
export type Dialect = "notes" | "outline" | "markdown" | "rst" | "html" | "css" | "javascript" | "verbatim";

export const isSource = (dialect: Dialect): boolean =>
  dialect === "html" || dialect === "css" || dialect === "javascript" || dialect === "verbatim";
