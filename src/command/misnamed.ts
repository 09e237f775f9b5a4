/** Advice for the keys of a declaration that are misspelt, or named as in other libraries. */

import { describe } from "../errors/describe.ts";
import { wrongType } from "../errors/expect.ts";
import { nearestName } from "../errors/suggest.ts";

/** What other libraries call each key. */
const OTHER_NAMES = {
  about: ["description", "describe", "desc", "doc", "help", "summary"],
  commands: ["subcommands", "children"],
  env: ["envVar", "environment", "variable"],
  label: ["name", "term"],
  name: ["command", "title"],
  names: ["name", "flag", "flags"],
  pre: ["code"],
  run: ["action", "handler", "execute"],
  section: ["heading", "title"],
  text: ["description", "about", "body"],
};

/**
 * A declaration's type, with which the compiler says what to write in place of another library's
 * key. An object that is not written out in the call may still have such keys.
 */
export type WithKeyAdvice<Declared> =
  | Declared
  | Declared & {
    readonly description?: "write `about` in place of this key";
    readonly describe?: "write `about` in place of this key";
    readonly desc?: "write `about` in place of this key";
    readonly help?: "write `about` in place of this key";
    readonly action?: "write `run` in place of this key";
    readonly handler?: "write `run` in place of this key";
    readonly options?: "write `args` in place of this key";
    readonly flags?: "write `args` in place of this key";
    readonly subcommands?: "write `commands` in place of this key";
    readonly defaultValue?: "write `default` in place of this key";
  };

/**
 * A message ending such as `; write "run" in place of "action"`, for each of the `wanted` keys that
 * `given` lacks and seems to have under another name. With no such key it is empty.
 */
export function keyAdvice(given: object, ...wanted: (keyof typeof OTHER_NAMES)[]): string {
  const others = Object.keys(given).filter((key) => !(wanted as string[]).includes(key));
  return wanted.filter((key) => Reflect.get(given, key) === undefined).map((key) => {
    const written = others.find((other) => OTHER_NAMES[key].includes(other)) ??
      nearestName(key, others);
    return written ? `; write ${describe(key)} in place of ${describe(written)}` : "";
  }).join("");
}

/** Returns the string under a key of `given`. `action` completes "Cannot …". */
export function expectKey(action: string, given: object, key: keyof typeof OTHER_NAMES): string {
  const value: unknown = Reflect.get(given, key);
  if (typeof value === "string") return value;
  throw new TypeError(wrongType(action, key, "a string", value).message + keyAdvice(given, key));
}
