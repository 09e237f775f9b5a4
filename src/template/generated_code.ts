let canGenerate = true;

/** Whether no attempt to generate code has been refused yet. */
export function mayGenerate(): boolean {
  return canGenerate;
}

/**
 * Runs `body` as a function with the parameter `constants`, and gives its result; `undefined` where
 * generating code is forbidden.
 */
export function evaluate<Result>(body: string, constants: readonly unknown[]): Result | undefined {
  try {
    return canGenerate ? new Function("constants", `"use strict"; ${body}`)(constants) : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    canGenerate = false;
    return undefined;
  }
}
