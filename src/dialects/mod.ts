/**
 * Other libraries' markup, parsed to tinct's templates: Spectrum's and CCFormat's tags, chalk's
 * template literals and terminal-kit's carets. A value is never read as markup, and a mistake throws
 * a `MarkupError` with its position.
 *
 * @example
 * ```ts
 * import { caret, chalkTemplate, spectrum } from "@tinct/tinct/dialects";
 *
 * console.log(spectrum("@{<bold,red>%s@}").render(["failed"]));
 * console.log(chalkTemplate`{bold.red ${"failed"}}`);
 * console.log(caret`^+^r${"failed"}`);
 * ```
 *
 * @module
 */

export { caret } from "./caret.ts";
export { chalkTemplate } from "./chalk_template.ts";
export { spectrum, type SpectrumOptions } from "./spectrum.ts";
export type { SpectrumValues } from "./spectrum_types.ts";
