import { wrongType } from "../../errors/expect.ts";

/** Text that means itself, or a regular expression. */
export type Pattern = string | RegExp;

const LITERAL = /^(?:[^\\^$.*+?()[\]{}|]|\\[^\w\s])+$/;

/** Checks one pattern or several. One that has no special characters becomes its text. */
export function readPatterns(
  action: string,
  name: string,
  patterns: Pattern | readonly Pattern[] = [],
): Pattern[] {
  return [patterns].flat().map((pattern) => {
    if (typeof pattern === "string") return pattern;
    if (!(pattern instanceof RegExp)) throw wrongType(action, name, "a string or RegExp", pattern);
    const isLiteral = !/[iy]/.test(pattern.flags) && LITERAL.test(pattern.source);
    return isLiteral ? pattern.source.replace(/\\(.)/g, "$1") : pattern;
  });
}
