/** Whether a function was called as the tag of a template literal. */
export function isTagCall(first: unknown): first is TemplateStringsArray {
  return Array.isArray(first) && "raw" in first;
}

/** A literal's text. After a backslash that starts no valid escape, only its raw form exists. */
export function literalAt(strings: TemplateStringsArray, index: number): string {
  return strings[index] ?? strings.raw[index]!;
}
