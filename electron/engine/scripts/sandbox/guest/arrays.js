/**
 * QuickJS cannot be stopped inside a built-in, and those of arrays take minutes to pass over the holes of
 * `Array (4e9)`. So they refuse an array that is longer than the memory could ever fill.
 */
export default function arrays() {
  const MAX_LENGTH = 2 ** 24;
  const NEVER_LOOPS = ["constructor", "length", "at", "push", "pop", "keys", "values", "entries", "toString"];
  const { apply } = Reflect;
  for (const name of Object.getOwnPropertyNames(Array.prototype)) {
    if (NEVER_LOOPS.includes(name)) continue;
    const method = Array.prototype[name];
    Array.prototype[name] = function (...args) {
      if (this?.length > MAX_LENGTH) throw new RangeError("out of memory");
      return apply(method, this, args);
    };
  }
}
