// The npm package gives Node its own form of this file, which also works before 20.16.

import { nodeHost, type NodeModules } from "./host.ts";

/** One of Node's own modules, where there is a way to load it at once. */
export function builtin<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  return nodeHost()?.getBuiltinModule?.(name);
}
