const HELPER_CALL = /_defineProperty\(\s*this,\s*(?:\/\*(?:(?!\*\/).)*\*\/\s*)?"(\w+)",/gs;

/**
 * Turns `_defineProperty(this, "name", value)` into `(this.name = value)`.
 * @param {string} code
 */
export const assignFields = (code) => code.replace(HELPER_CALL, "(this.$1 =");

/**
 * markdown-it is published with its class fields compiled to calls of one helper, which V8 cannot specialise. Every
 * token makes several such calls. Without this plugin, an export of the benchmark's blog takes 1.06 times as long.
 * @type {import("vite").Plugin}
 */
export const plainClassFields = {
  name: "plain-class-fields",
  transform: { filter: { id: /[\\/]markdown-it\.mjs$/ }, handler: assignFields },
};
