/**
 * Stands in for Shiki in the bundles. rst-compiler imports it only to name the languages of code tabs, and that would
 * bring in every grammar. Wedge highlights with highlight.js.
 * @type {never[]}
 */
export const bundledLanguagesInfo = [];
