/** Frontier's verbs. They count from 1, and take anything for a string. */
export default function verbs(ask) {
  const text = (value) => String(value ?? "");
  const characters = (value) => [...text(value)];

  const string = Object.defineProperty(text, "length", { value: (value) => characters(value).length });
  Object.assign(string, {
    mid(value, start, count = Number.POSITIVE_INFINITY) {
      const from = Math.max(start, 1) - 1;
      return characters(value)
        .slice(from, from + Math.max(count, 0))
        .join("");
    },
    nthField: (value, delimiter, n) => text(value).split(text(delimiter))[n - 1] ?? "",
    countFields: (value, delimiter) => (text(value) ? text(value).split(text(delimiter)).length : 0),
    replaceAll: (value, old, fresh) => (text(old) ? text(value).split(text(old)).join(text(fresh)) : text(value)),
    lower: (value) => text(value).toLowerCase(),
    upper: (value) => text(value).toUpperCase(),
  });

  return {
    string,
    infinity: Number.POSITIVE_INFINITY,
    sizeOf(value) {
      if (typeof value !== "object" || value === null) return string.length(value);
      if (value instanceof Map || value instanceof Set) return value.size;
      return Array.isArray(value) ? value.length : Object.keys(value).length;
    },
    defined: (value) => value !== undefined && value !== null,
    file: {
      readWholeFile: (path) => ask("readFile", text(path)),
      exists: (path) => ask("fileExists", text(path)),
    },
    html: {
      processMacros: (value) => ask("processMacros", text(value)),
      escape: (value) => ask("escape", text(value)),
    },
  };
}
