/** The parts of Deno's namespace that tinct uses. Some hosts, such as Deploy, leave parts out. */
export interface DenoHost {
  readonly version?: { readonly deno?: string };
  readonly build?: { readonly os: string };
  readonly noColor?: boolean;
  readonly env?: { get(name: string): string | undefined };
  readonly permissions?: { querySync?(descriptor: object): { state: string } };
  readonly stdout?: DenoStream;
  readonly stderr?: DenoStream;
  osRelease?(): string;
}

interface DenoStream {
  isTerminal?(): boolean;
  writeSync(bytes: Uint8Array): number;
}

/** The parts of the `process` global of Node and Bun that tinct uses. */
export interface NodeHost {
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly platform?: string;
  readonly stdout?: NodeStream;
  readonly stderr?: NodeStream;
  readonly _exiting?: boolean;
  on?(event: "exit", listener: () => void): void;
  getBuiltinModule?<Name extends keyof NodeModules>(name: Name): NodeModules[Name];
}

interface NodeStream {
  readonly isTTY?: boolean;
  write(bytes: Uint8Array): unknown;
}

interface NodeModules {
  "node:fs": { writeSync(descriptor: number, bytes: Uint8Array): number };
  "node:os": { release(): string };
  "node:tty": { isatty(descriptor: number): boolean };
}

/** Deno's namespace, where this is Deno. */
export function denoHost(): DenoHost | undefined {
  return (globalThis as { Deno?: DenoHost }).Deno;
}

/** The `process` global. Ask for Deno first: its imitation is slow to load and may prompt. */
export function nodeHost(): NodeHost | undefined {
  return (globalThis as unknown as { process?: NodeHost }).process;
}
