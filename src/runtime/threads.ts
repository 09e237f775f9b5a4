/** Running one of tinct's modules on another thread. */

import { builtin } from "./builtins.ts";
import { denoHost, isGranted } from "./host.ts";

/** What tells a thread of ours from the main one, and from the program's own. */
const NAME = "tinct thread";

/** How either side speaks to the other. Buffers in `transfer` change hands. */
export type Send<Message> = (message: Message, transfer: ArrayBuffer[]) => void;

export interface Thread<Task> {
  readonly send: Send<Task>;
  stop(): void;
}

export interface ThreadListener<Result> {
  /** The thread has been set up, and takes tasks. */
  onReady(): void;
  onResult(result: Result): void;
  /** The thread could not start, or has ended by itself. */
  onFailure(error: unknown): void;
}

/** The global object of a web worker. */
interface WorkerScope {
  readonly name?: string;
  onmessage: (event: MessageEvent) => void;
  postMessage: Send<unknown>;
}

export function countCores(): number {
  const { navigator } = globalThis as { navigator?: { hardwareConcurrency?: number } };
  return navigator?.hardwareConcurrency ?? builtin("node:os")?.availableParallelism?.() ?? 1;
}

/** Whether Deno would load a worker's modules without asking for a permission. */
function mayLoad({ protocol, hostname, port }: URL): boolean {
  if (protocol === "file:") return isGranted({ name: "read" });
  // Deno's default grant for JSR includes the port, so a query without one would be refused.
  const host = `${hostname}:${port || (protocol === "https:" ? 443 : 80)}`;
  return protocol === "data:" || isGranted({ name: "import", host });
}

/**
 * Starts a module that calls `serveThread`, and sends it `setup`. Throws where threads are not to be
 * had.
 */
export function startThread<Task, Result>(
  module: string,
  setup: unknown,
  { onReady, onResult, onFailure }: ThreadListener<Result>,
): Thread<Task> {
  const url = new URL(module);
  const receive = (result: Result | null): void => result ? onResult(result) : onReady();
  let worker: { postMessage: Send<unknown>; terminate(): unknown };
  if (denoHost()) {
    if (!mayLoad(url)) throw new Error(`Cannot start a thread: Deno has not allowed ${module}`);
    const started = worker = new Worker(url, { type: "module", name: NAME });
    started.onmessage = ({ data }) => receive(data);
    started.onmessageerror = () => onFailure(new Error("a message was lost"));
    started.onerror = (event) => {
      event.preventDefault();
      onFailure(new Error(event.message));
    };
  } else {
    const started = worker = new (builtin("node:worker_threads")!.Worker)(url, {
      workerData: NAME,
    });
    started.on("message", receive);
    started.on("error", onFailure);
    started.on("exit", () => onFailure(new Error("it has ended")));
  }
  const thread = {
    send: (message: unknown, transfer: ArrayBuffer[]) => worker.postMessage(message, transfer),
    stop: () => void worker.terminate(),
  };
  try {
    thread.send(setup, []);
  } catch (error) {
    thread.stop();
    throw error;
  }
  return thread;
}

/** Whether this thread was started by `startThread`. */
export function isOwnThread(): boolean {
  if (denoHost()) return (globalThis as Partial<WorkerScope>).name === NAME;
  return builtin("node:worker_threads")?.workerData === NAME;
}

/**
 * On a thread that `startThread` has started, takes the main thread's messages; elsewhere does nothing.
 * `setUp` is given the first message, and gives what takes each task after that.
 */
export function serveThread<Setup, Task, Result>(
  setUp: (setup: Setup) => Promise<(task: Task, send: Send<Result>) => void>,
): void {
  if (!isOwnThread()) return;
  const port = denoHost()
    ? globalThis as unknown as WorkerScope
    : builtin("node:worker_threads")!.parentPort as WorkerScope;
  const send: Send<unknown> = (message, transfer) => port.postMessage(message, transfer);
  port.onmessage = async ({ data: setup }) => {
    const take = await setUp(setup);
    port.onmessage = ({ data: task }) => take(task, send);
    send(null, []);
  };
}
