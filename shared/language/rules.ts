/** Whether the line is `<rules>` or `<rules (name)>`. */
export const isRules = (text: string): boolean => text.includes("<") && /^\s*<rules[\s(>]/i.test(text);

/** Closing tags may stand as siblings of what they close. */
export const isRulesCloser = (text: string): boolean => text.includes("</") && /^\s*(<\/rules?>\s*)+$/i.test(text);
