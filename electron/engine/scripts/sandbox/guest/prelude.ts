/** The files of this folder run inside QuickJS. Each exports one function, and `main` is handed the others. */
import arrays from "./arrays.js?raw";
import main from "./main.js?raw";
import op from "./op.js?raw";
import strings from "./strings.js?raw";
import tables from "./tables.js?raw";
import tidy from "./tidy.js?raw";
import verbs from "./verbs.js?raw";

const asExpression = (source: string) => `(${source.replace("export default ", "")})`;

const parts = Object.entries({ arrays, op, strings, tables, tidy, verbs }).map(
  ([name, source]) => `${name}: ${asExpression(source)}`,
);

/** Evaluates to a function that takes the host's `answer`, sets up the globals and gives `{ define, run }`. */
export const PRELUDE = `"use strict"; (answer) => ${asExpression(main)}(answer, { ${parts.join(", ")} })`;
