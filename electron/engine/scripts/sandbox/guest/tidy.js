/** Notes the globals, their members and their prototypes' members, and gives a function that puts them all back. */
export default function tidy() {
  const { ownKeys, getOwnPropertyDescriptor, defineProperty, deleteProperty } = Reflect;
  const { is } = Object;
  const globals = ownKeys(globalThis).map((name) => globalThis[name]);
  const objects = [...globals, ...globals.map((value) => typeof value === "function" && value.prototype)];
  const noted = [...new Set(objects)]
    .filter((object) => object === Object(object) && object !== globalThis.page)
    .map((object) => {
      const names = ownKeys(object);
      const properties = Object.create(null);
      for (const name of names) properties[name] = getOwnPropertyDescriptor(object, name);
      return { object, names, properties };
    });

  // Plain loops, since the methods of arrays are among what a script may have changed.
  return () => {
    for (let index = 0; index < noted.length; index++) {
      const { object, names, properties } = noted[index];
      const present = ownKeys(object);
      for (let at = 0; at < present.length; at++) if (!properties[present[at]]) deleteProperty(object, present[at]);
      for (let at = 0; at < names.length; at++) {
        const property = properties[names[at]];
        if (!property.get && !is(object[names[at]], property.value)) defineProperty(object, names[at], property);
      }
    }
  };
}
