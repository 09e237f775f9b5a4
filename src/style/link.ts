import { describe } from "../errors/describe.ts";
import { expectString, wrongType } from "../errors/expect.ts";
import { MAX_LINK_LENGTH } from "./attributes.ts";

/** An OSC 8 hyperlink. Both fields are printable ASCII, so neither can end the sequence. */
export interface Link {
  /** The target, percent-encoded. */
  readonly url: string;
  /** `key=value` pairs joined by colons, such as `id=7`; often empty. */
  readonly parameters: string;
}

/** Options for a hyperlink. */
export interface LinkOptions {
  /** Makes separate pieces with the same id and target highlight as one link. */
  readonly id?: string | undefined;
}

/** Builds a link from any two strings; `undefined` when it is empty or too long. */
export function encodeLink(url: string, parameters: string): Link | undefined {
  const link = {
    url: url.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent),
    parameters: parameters.toWellFormed().replace(/[^!-:<-~]+/g, encodeURIComponent),
  };
  const fits = link.url.length + link.parameters.length <= MAX_LINK_LENGTH;
  return url !== "" && fits ? Object.freeze(link) : undefined;
}

/** The `file:` URL of an absolute path, POSIX or Windows. Any other target is left as it is. */
export function urlOf(target: string): string {
  const path = /^[a-z]:\\/i.test(target) ? `/${target.replaceAll("\\", "/")}` : target;
  return /^\/(?!\/)/.test(path) ? `file://${path.replace(/[%?#\\]/g, encodeURIComponent)}` : target;
}

/** Builds a link from a user's arguments. */
export function createLink(url: string | URL, { id }: LinkOptions = {}): Link {
  const action = "create link";
  if (typeof url !== "string" && !(url instanceof URL)) {
    throw wrongType(action, "the target", "a string or URL", url);
  }
  const parameters = id === undefined
    ? ""
    : `id=${encodeURIComponent(expectString(action, "id", id).toWellFormed())}`;
  const link = encodeLink(urlOf(String(url)), parameters);
  if (link) return link;
  throw new RangeError(
    `Cannot ${action} to ${describe(String(url))}: expected 1 to ${MAX_LINK_LENGTH} characters`,
  );
}

/** Whether two links, or their absence, are the same. */
export function isSameLink(a: Link | undefined, b: Link | undefined): boolean {
  return a === b || (a?.url === b?.url && a?.parameters === b?.parameters);
}
