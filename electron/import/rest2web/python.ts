/** Translates the standard values and functions of rest2web's embedded Python into Wedge's macros. No Python is run. */

const STANDARD_VALUES: Readonly<Record<string, string>> = {
  title: "<%title%>",
  body: "<%bodytext%>",
  path_to_root: "<%pathToRoot%>",
  pagepath: "<%pagePath%>",
  pagename: '<% page.pagePath.split ("/").pop () %>',
  full_page_url: "/<%pagePath%>",
  modtime: "<%modtime%>",
  modtimeiso: '<%formatDate (modified, "iso")%>',
  // Whatever the old site used, Wedge writes every page as UTF-8.
  encoding: "utf-8",
  final_encoding: "utf-8",
  output_encoding: "utf-8",
  template_encoding: "utf-8",
};

/** Values that a page may lack, by the attributes that hold them. */
const OPTIONAL_VALUES: Readonly<Record<string, string>> = { page_description: "description", tags: "tags" };

const STANDARD_FUNCTIONS: Readonly<Record<string, string>> = {
  print_crumbs: "printCrumbs",
  print_details: "printDetails",
  section_contents: "printDetails",
  minibar: "minibar",
  sidebar: "sidebar",
};

/** The names that an expression can use, besides the standard ones. */
export interface Namespace {
  /** The name in Wedge of a uservalue that some page or the site sets. */
  uservalue(name: string): string | undefined;
  sectionTitle(name: string): string;
  /** The translated text of a file, if there is one of that name. */
  include(name: string): string | undefined;
}

const lookUp = (table: Readonly<Record<string, string>>, name: string) =>
  Object.hasOwn(table, name) ? table[name] : undefined;
const stringIn = (code: string) => /^u?(["'])((?:(?!\1)[^\\])*)\1$/s.exec(code.trim())?.[2];

/** The text and macros that give what the expression gave. Undefined if there are none. */
export function translateExpression(expression: string, names: Namespace): string | undefined {
  const code = expression.trim().replace(/^["'], ?["']\.join\(tags\)$/, "tags");
  const optional = lookUp(OPTIONAL_VALUES, code);
  if (optional) return `<% page.${optional} ?? "" %>`;
  const uservalue = names.uservalue(code);
  const value = lookUp(STANDARD_VALUES, code) ?? (uservalue && `<%${uservalue}%>`) ?? stringIn(code);
  if (value !== undefined) return value;

  const [, name, argument = ""] = /^(\w+)\s*\((.*)\)$/s.exec(code) ?? [];
  const operand = argument.trim();
  if (name === "include") return names.include(stringIn(operand) ?? "");
  if (name === "print_crumbs" && operand === "breadcrumbs") return "<%printCrumbs%>";
  if (name === "minibar" && operand === "sections") return "<%minibar%>";
  if (name !== "print_details") return undefined;
  if (operand === "default_section" || operand === "sections[None]") return '<%printDetails ("")%>';
  const section = stringIn(/^sections\[(.*)\]$/.exec(operand)?.[1] ?? "");
  return section && `<%printDetails (${JSON.stringify(names.sectionTitle(section))})%>`;
}

/** Translates statements, if each prints an expression or calls a standard function. Undefined otherwise. */
export function translateStatements(code: string, names: Namespace): string | undefined {
  const statements = code.split("\n").filter((line) => !/^\s*(?:#|$)/.test(line));
  const outputs = statements.map((statement) => {
    const [, bracketed, bare] = /^\s*print(?:\s*\((.*)\)|\s+(.*?)),?\s*$/.exec(statement) ?? [];
    const printed = bracketed ?? bare;
    return printed !== undefined || statement.includes("(")
      ? translateExpression(printed ?? statement, names)
      : undefined;
  });
  return outputs.includes(undefined) ? undefined : outputs.join(" ");
}

/**
 * The macro that comes closest to code that cannot be translated, such as that of a standard function which it calls.
 */
export function nearestMacro(code: string, names: Namespace): string | undefined {
  if (/^\s*indexpage\[["']target["']\]\s*$/.test(code)) return "index.html";
  const calls = [...code.matchAll(/\b(\w+)\s*\(\s*([^,()]*)/g)];
  const [, name = "", operand = ""] = calls.find(([, called = ""]) => lookUp(STANDARD_FUNCTIONS, called)) ?? [];
  const macro = lookUp(STANDARD_FUNCTIONS, name) ?? (/\bbreadcrumbs\b/.test(code) ? "breadcrumbs" : undefined);
  return macro && (translateExpression(`${name}(${operand})`, names) ?? `<%${macro}%>`);
}
