import { SHORT } from "../unicode/columns.ts";

let canGenerate = true;

/** Whether no attempt to generate code has been refused yet. */
export function mayGenerate(): boolean {
  return canGenerate;
}

/** The value of a function body that sees `constants`; `undefined` where generating code is forbidden. */
export function evaluate<Result>(body: string, constants: readonly unknown[]): Result | undefined {
  try {
    return canGenerate ? new Function("constants", `"use strict"; ${body}`)(constants) : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    canGenerate = false;
    return undefined;
  }
}

/**
 * Code that sets `isSafe` to whether a string is printable. Short ones are looked at in place, where
 * the engine learns what kind of string each is. `isPrintable` names that function.
 */
export function printableCheck(text: string, isPrintable: string): string {
  return `let outside = ${SHORT} - ${text}.length;
    if (outside >= 0) {
      for (let i = 0; i < ${text}.length; i++) {
        const unit = ${text}.charCodeAt(i);
        outside |= unit - 0x20 | 0x7e - unit;
      }
    }
    const isSafe = outside >= 0 || ${isPrintable}(${text});`;
}
