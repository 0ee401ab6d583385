/** `page` and `site`: views of the host's values, which are fetched as they are read. */
export default function tables(ask, textOf) {
  const keyOf = (name) => name.toLowerCase().replace(/[-_]/g, "");

  /** An object whose properties are those of `read` and `names`. */
  function view(read, names, traps) {
    const get = (name) => (typeof name === "string" && name !== "toJSON" ? read(name) : undefined);
    return new Proxy(
      {},
      {
        get: (target, name) => get(name) ?? target[name],
        has: (_target, name) => get(name) !== undefined,
        ownKeys: names,
        getOwnPropertyDescriptor(_target, name) {
          const value = get(name);
          return value === undefined ? undefined : { value, enumerable: true, writable: true, configurable: true };
        },
        ...traps,
      },
    );
  }

  /** The page table holds text. Scripts get back the very number, list or object that they put there. */
  const written = new Map();
  const page = view(
    (name) => (written.has(keyOf(name)) ? written.get(keyOf(name)) : ask("get", name)),
    () => ask("names"),
    {
      set(_target, name, value) {
        ask("set", name, textOf(value) ?? "");
        if (typeof value === "string") written.delete(keyOf(name));
        else written.set(keyOf(name), value);
        return true;
      },
      deleteProperty(_target, name) {
        ask("unset", name);
        written.delete(keyOf(name));
        return true;
      },
    },
  );

  const readOnly = {
    set() {
      throw new TypeError("the pages of site are for reading. Write to page instead");
    },
  };

  function readPlace(id, name) {
    if (name === "parent") return placeAt(ask("parent", id));
    if (name === "children") return ask("children", id).map(placeAt);
    if (name === "node") return ask("node", id);
    if (name !== "date") return ask("placeValue", id, name);
    const time = ask("date", id);
    return time === undefined ? undefined : new Date(time);
  }

  const places = new Map();
  function placeAt(id) {
    if (id === undefined || places.has(id)) return places.get(id);
    const names = () => ask("placeNames", id);
    return places
      .set(
        id,
        view((name) => readPlace(id, name), names, readOnly),
      )
      .get(id);
  }

  const site = {
    get pages() {
      return ask("places", "page").map(placeAt);
    },
    get folders() {
      return ask("places", "folder").map(placeAt);
    },
    get root() {
      return placeAt(ask("root"));
    },
    get current() {
      return placeAt(ask("current"));
    },
    find: (address) => placeAt(ask("find", String(address))),
    write: (path, text) => ask("write", String(path), textOf(text) ?? ""),
  };

  return { page, site, forgetWrites: () => written.clear() };
}
