/** Running a function on another thread, which takes no file and so no permission. */

import { builtin } from "./builtins.ts";
import { denoHost } from "./host.ts";

/** How either side speaks to the other. Buffers in `transfer` change hands. */
export type Send<Message> = (message: Message, transfer: ArrayBuffer[]) => void;

/** It is sent as its source, so it must use nothing from around it. It gives what takes each message. */
export type ThreadMain<In, Out> = (send: Send<Out>) => (message: In) => void;

export interface Thread<In> {
  readonly send: Send<In>;
  stop(): void;
}

export function countCores(): number {
  const { navigator } = globalThis as { navigator?: { hardwareConcurrency?: number } };
  return navigator?.hardwareConcurrency ?? builtin("node:os")?.availableParallelism?.() ?? 1;
}

/** Throws where threads are not to be had. `fail` hears of one that has ended by itself. */
export function startThread<In, Out>(
  main: ThreadMain<In, Out>,
  receive: (message: Out) => void,
  fail: (error: unknown) => void,
): Thread<In> {
  if (denoHost()) {
    const source = `const take = (${main})((message, transfer) => postMessage(message, transfer));
      onmessage = ({ data }) => take(data);`;
    const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, {
      type: "module",
    });
    worker.onmessage = ({ data }) => receive(data);
    worker.onmessageerror = () => fail(new Error("a message was lost"));
    worker.onerror = (event) => {
      event.preventDefault();
      fail(new Error(event.message));
    };
    return {
      send: (message, transfer) => worker.postMessage(message, transfer),
      stop: () => worker.terminate(),
    };
  }
  const source = `import("node:worker_threads").then(({ parentPort }) =>
    parentPort.on("message", (${main})((message, transfer) => parentPort.postMessage(message, transfer))));`;
  const worker = new (builtin("node:worker_threads")!.Worker)(source, { eval: true });
  worker.on("message", receive);
  worker.on("error", fail);
  worker.on("exit", () => fail(new Error("it has ended")));
  return {
    send: (message, transfer) => worker.postMessage(message, transfer),
    stop: () => void worker.terminate(),
  };
}
