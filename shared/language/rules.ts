/**
 * Recognises the headlines that open and close a `<rules>` block, which sets how the levels of an outline page look.
 */

/** Whether the line is `<rules>` or `<rules (name)>`. */
export const isRules = (text: string): boolean => text.includes("<") && /^\s*<rules[\s(>]/i.test(text);

/** Whether the line holds only `</rule>` or `</rules>` tags, which may stand as siblings of what they close. */
export const isRulesCloser = (text: string): boolean => text.includes("</") && /^\s*(<\/rules?>\s*)+$/i.test(text);
