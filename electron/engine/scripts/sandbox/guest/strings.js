/**
 * QuickJS cannot be stopped inside a built-in, and the search for one long string in another can take minutes. So a
 * search that might goes by way of a regular expression or a loop, which the time limit can stop.
 */
export default function strings() {
  const MAX_COMPARISONS = 2 ** 29;
  const { apply } = Reflect;
  const pattern = (sought, flags) => new RegExp(sought.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), flags);
  const indexOf = (text, sought, from) =>
    Object.assign(pattern(sought, "g"), { lastIndex: from }).exec(text)?.index ?? -1;
  const stoppable = {
    indexOf,
    includes: (text, sought, from) => indexOf(text, sought, from) >= 0,
    lastIndexOf(text, sought, from) {
      let at = Math.max(0, Math.min(Number.isNaN(+from) ? Infinity : Math.trunc(from), text.length - sought.length));
      while (at >= 0 && !text.startsWith(sought, at)) at--;
      return at;
    },
    split: (text, sought, limit) => text.split(pattern(sought), limit),
    replace: (text, sought, replacement) => text.replace(pattern(sought), replacement),
    replaceAll: (text, sought, replacement) => text.replace(pattern(sought, "g"), replacement),
  };
  for (const [name, search] of Object.entries(stoppable)) {
    const method = String.prototype[name];
    String.prototype[name] = function (sought, other) {
      const mayBeSlow = typeof sought === "string" && (this.length - sought.length) * sought.length > MAX_COMPARISONS;
      return mayBeSlow ? search(String(this), sought, other) : apply(method, this, [sought, other]);
    };
  }
}
