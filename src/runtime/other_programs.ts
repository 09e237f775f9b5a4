/** Learning of output that reaches the terminal past the process's streams: mostly a child's. */

import { builtin } from "./builtins.ts";
import { denoHost, isBun, isDenoAtLeast, isGranted, nodeHost } from "./host.ts";
import { DESCRIPTORS, STREAM_NAMES } from "./streams.ts";
import { followedBy, type Trap, WatchedMethod } from "./watched_calls.ts";

/** Told before something starts that can print. What each method gives is called at its end. */
export interface PrintWatcher {
  /** Told of printing for whose end the program stands still. */
  beforeBlocking(): (() => void) | undefined;
  /** Told of printing during which the program goes on. */
  beforeConcurrent(): (() => void) | undefined;
}

type Constructor = new (...args: unknown[]) => object;

/** Says whether a call can print. */
type CallTest = (self: unknown, args: unknown[]) => boolean;

/** What the runtimes offer, partly undocumented. Where a part is missing, a child goes unseen. */
interface Internals {
  Command?: Constructor;
  readonly internal?: symbol;
  readonly [internal: symbol]: { core?: { resources?(): Record<string, string> } } | undefined;
  getBuiltinModule?(name: "node:module"): {
    createRequire(from: string): (name: string) => object;
    syncBuiltinESMExports?(): void;
  };
  binding?(name: "spawn_sync"): object;
  _getActiveHandles?(): { spawnfile?: string; stdout?: unknown; stderr?: unknown }[];
}

const nodeInternals = (): Internals => nodeHost() as unknown as Internals;

/** Whether Node's `stdio` option, in any of its forms, hands stdout or stderr on. */
function inheritsOutput(_self: unknown, [options]: unknown[]): boolean {
  const { stdio } = Object(options), slots = Array.isArray(stdio) ? stdio.slice(1, 3) : [stdio];
  return slots.some((slot) => [slot, slot?.fd].some((to) => ["inherit", 1, 2].includes(to)));
}

function blocking(watcher: PrintWatcher, canPrint: CallTest): Trap {
  return (method, self, args) => {
    const end = canPrint(self, args) ? watcher.beforeBlocking() : undefined;
    return (followedBy(end) ?? Reflect.apply)(method, self, args);
  };
}

/**
 * A trap for calls whose printing outlasts them. `trapUntil` makes the call, and sees to `end` once
 * its work is over.
 */
function concurrent(
  watcher: PrintWatcher,
  canPrint: CallTest,
  trapUntil: (end: () => void) => Trap,
): Trap {
  return (method, self, args) => {
    const end = canPrint(self, args) ? watcher.beforeConcurrent() : undefined;
    try {
      return (end ? trapUntil(end) : Reflect.apply)(method, self, args);
    } catch (error) {
      end?.();
      throw error;
    }
  };
}

function untilClosed(end: () => void): Trap {
  return (method, child, args) => {
    const result = Reflect.apply(method, child, args);
    Object(child).once("close", end);
    return result;
  };
}

function untilSettled(end: () => void): Trap {
  return (method, self, args) => {
    const result = Reflect.apply(method, self, args);
    const { status, exited } = Object(result);
    Promise.resolve(status ?? exited ?? result).then(end, end);
    return result;
  };
}

function untilCallback(end: () => void): Trap {
  return (method, self, args) => {
    const callback = args.at(-1) as (...results: unknown[]) => void;
    const finish = (...results: unknown[]): void => (end(), callback(...results));
    return Reflect.apply(method, self, args.with(-1, finish));
  };
}

function watch(owner: object | undefined, name: string, trap: Trap): () => void {
  const method = new WatchedMethod(name, () => trap);
  method.watch(owner);
  return () => method.release();
}

/** The one method through which `spawnSync` and its kin go, however they were imported. */
function syncSpawner(): [owner: object | undefined, name: string] {
  try {
    // A later Deno that lacks the module would look for it on disk, and might prompt.
    if (isDenoAtLeast(9) && (!isDenoAtLeast(10) || isGranted({ name: "read" }))) {
      const load = nodeInternals().getBuiltinModule!("node:module").createRequire("file:///");
      return [load("internal/child_process"), "spawnSync"];
    }
    if (!denoHost() && !isBun()) return [nodeInternals().binding?.("spawn_sync"), "spawn"];
  } catch {
    // This release lacks it, or Node's permission model refuses it.
  }
  return [undefined, ""];
}

function watchNodeChildren(watcher: PrintWatcher): (() => void)[] {
  const { ChildProcess } = Object(builtin("node:child_process"));
  return [
    watch(ChildProcess?.prototype, "spawn", concurrent(watcher, inheritsOutput, untilClosed)),
    watch(...syncSpawner(), blocking(watcher, inheritsOutput)),
  ];
}

function watchDenoChildren(watcher: PrintWatcher): (() => void)[] {
  const deno = denoHost() as Internals | undefined, Command = deno?.Command;
  if (!Command) return [];
  // A command keeps its options private, so they are noted as it is made.
  const options = new WeakMap<object, Record<string, unknown> | undefined>();
  const noting = new Proxy(Command, {
    construct(target, args, newTarget): object {
      const command = Reflect.construct(target, args, newTarget);
      options.set(command, args[1]);
      return command;
    },
  });
  Reflect.set(deno, "Command", noting);
  const inheritsOr = (usual: string): CallTest => (command) =>
    STREAM_NAMES.some((name) => (options.get(Object(command))?.[name] ?? usual) === "inherit");
  return [
    () => void (deno.Command === noting && Reflect.set(deno, "Command", Command)),
    watch(Command.prototype, "spawn", concurrent(watcher, inheritsOr("inherit"), untilSettled)),
    watch(Command.prototype, "output", concurrent(watcher, inheritsOr("piped"), untilSettled)),
    watch(Command.prototype, "outputSync", blocking(watcher, inheritsOr("piped"))),
  ];
}

/** Watches `Bun.spawn` and `Bun.spawnSync`, through which Bun's `node:child_process` goes too. */
function watchBunChildren(watcher: PrintWatcher): (() => void)[] {
  const bun = (globalThis as { Bun?: object }).Bun;
  const inheritsOr = (usual: string): CallTest => (self, [first, second]) => {
    const { stdio, stdout, stderr = usual } = Object(Array.isArray(first) ? second : first);
    return inheritsOutput(self, [{ stdio: stdio ?? [undefined, stdout, stderr] }]);
  };
  return [
    watch(bun, "spawn", concurrent(watcher, inheritsOr("inherit"), untilSettled)),
    watch(bun, "spawnSync", blocking(watcher, inheritsOr("pipe"))),
  ];
}

/** Watches writes to stdout and stderr with `node:fs`, which loggers such as pino make. */
function watchDescriptors(watcher: PrintWatcher): (() => void)[] {
  const fs = builtin("node:fs");
  const isOutput: CallTest = (_, [descriptor]) => descriptor === 1 || descriptor === 2;
  const hasCallback: CallTest = (_, args) => isOutput(_, args) && typeof args.at(-1) === "function";
  return [
    watch(fs, "writeSync", blocking(watcher, isOutput)),
    watch(fs, "write", concurrent(watcher, hasCallback, untilCallback)),
  ];
}

/** Has `import { writeSync }` follow `fs.writeSync`. Deno cannot, and its older releases throw. */
function updateNamedImports(): void {
  if (!denoHost()) nodeInternals().getBuiltinModule?.("node:module").syncBuiltinESMExports?.();
}

/** Tells of each child that can print, and each write to a descriptor, until the result is called. */
export function watchPrinting(watcher: PrintWatcher): () => void {
  const stops = [watchNodeChildren, watchDenoChildren, watchBunChildren, watchDescriptors]
    .flatMap((start) => start(watcher));
  updateNamedImports();
  return () => {
    for (const stop of stops) stop();
    updateNamedImports();
  };
}

/** Whether `spawnSync` and its kin can be called without `watchPrinting` seeing it. */
export function hidesSyncChildren(): boolean {
  return !isBun() && !syncSpawner()[0] && (!denoHost() || isGranted({ name: "run" }));
}

/** Whether a child is running, whenever it was started, that has an output stream with no pipe. */
export function hasUnpipedChild(): boolean {
  const deno = denoHost() as Internals | undefined;
  if (!deno) {
    return (nodeInternals()._getActiveHandles?.() ?? [])
      .some(({ spawnfile, stdout, stderr }) => spawnfile !== undefined && !(stdout && stderr));
  }
  const names = Object.values(deno.internal && deno[deno.internal]?.core?.resources?.() || {});
  const count = (pattern: RegExp): number => names.filter((name) => pattern.test(name)).length;
  return 2 * count(/^child$/) > count(/^childStd(out|err)$/);
}

/** Whether stdout or stderr leads to another program, which may print what it reads. */
export function isPipedOn(): boolean {
  return STREAM_NAMES.some((name) => {
    try {
      const status = Object(builtin("node:fs")?.fstatSync(DESCRIPTORS[name]));
      return status.isFIFO?.() || status.isSocket?.();
    } catch {
      // A stream that is closed leads nowhere.
      return false;
    }
  });
}
