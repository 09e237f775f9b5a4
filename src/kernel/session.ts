import { colorOf } from "../color/color.ts";
import type { BackendName, Drain } from "../render/backend.ts";
import { type BackendChoice, chooseBackend } from "../render/choose_backend.ts";
import type { Target } from "../render/target.ts";
import { WasmModule } from "../render/wasm_module.ts";
import { loadQuantizer, type QuantizerExports } from "../render/wasm_quantizer.ts";
import { INDEX_COLORS, LEVEL, OUTPUT, SESSION } from "./kernel_memory.ts";
import * as tsMachine from "./machine.ts";

/** A memory, and the session whose state is in it. */
interface Machine {
  readonly name: BackendName;
  readonly memory: Uint8Array;
  readonly host: { drain?: Drain; answer?: tsMachine.Answer | undefined };
  useTarget(target: Target): void;
  /** Sets aside the state of the session that is in the memory. */
  evict?: (() => void) | undefined;
  /** Whether any session has run here. Until then the pages are zero, and need not be cleared. */
  isUsed?: boolean;
}

interface MachineExports extends QuantizerExports {
  setQuantizes(quantizes: boolean): void;
}

const TS_MACHINE: Machine = {
  name: "ts",
  memory: tsMachine.memory,
  host: tsMachine.host,
  useTarget: (target) => void (tsMachine.host.target = target),
};

/** A kernel on both backends. All of its sessions take turns on one instance of each. */
export class Kernel<Functions> {
  /** The address below which a session's state lies. What is above it lasts for one call. */
  readonly stateEnd: number;
  readonly #module: WasmModule;
  #wasm: [Machine, Functions] | undefined;

  constructor(base64: string, stateEnd: number) {
    this.#module = new WasmModule(base64);
    this.stateEnd = stateEnd;
  }

  /** Whether the kernel can run as WebAssembly here. */
  get hasWasm(): boolean {
    try {
      this.#wasm ??= this.#instantiate();
      return true;
    } catch {
      return false;
    }
  }

  /** `source` is the kernel as TypeScript, which is not needed where WebAssembly runs it. */
  open(
    source: Functions | undefined,
    action: string,
    backend: BackendChoice | undefined,
  ): [Machine, Functions] {
    return chooseBackend(action, backend, {
      wasm: () => this.#wasm ??= this.#instantiate(),
      ts: () => [TS_MACHINE, source!],
    });
  }

  #instantiate(): [Machine, Functions] {
    const host: Machine["host"] = {};
    const exports = this.#module.instantiate<MachineExports & Functions>({
      drain: (start: number, end: number): void => host.drain!(memory.subarray(start, end)),
      ask: (question: number, a: number, b: number, c: number) => host.answer!(question, a, b, c),
      loadSwatches: (): void => loadQuantizer(exports, current.quantizer),
      zoneOffset: tsMachine.zoneOffset,
    });
    const memory: Uint8Array = new Uint8Array(exports.memory.buffer);
    let current: Target;
    function useTarget(target: Target): void {
      current = target;
      exports.setQuantizes(target.level === 1 || target.level === 2);
    }
    return [{ name: "wasm", memory, host, useTarget }, exports];
  }
}

/** One stream's use of a kernel. Its state is set aside whenever another session needs the memory. */
export class Session<Functions> {
  readonly backend: BackendName;
  readonly functions: Functions;
  readonly #machine: Machine;
  readonly #target: Target;
  readonly #kernel: Kernel<Functions>;
  #saved: Uint8Array | undefined;

  constructor(
    kernel: Kernel<Functions>,
    source: Functions | undefined,
    action: string,
    target: Target,
    backend?: BackendChoice,
  ) {
    [this.#machine, this.functions] = kernel.open(source, action, backend);
    this.backend = this.#machine.name;
    this.#target = target;
    this.#kernel = kernel;
  }

  /** The memory, with this session's state in it until another session is used. It starts zeroed. */
  get memory(): Uint8Array {
    const machine = this.#machine;
    if (machine.evict === this.#evict) return machine.memory;
    machine.evict?.();
    machine.evict = this.#evict;
    machine.useTarget(this.#target);
    if (this.#saved) machine.memory.set(this.#saved, SESSION);
    else this.#initialize(machine);
    return machine.memory;
  }

  /**
   * Calls the kernel, which gives the address where its output ends. `drain` gets the output in one
   * or more views, each valid only during that call, and must not use any session.
   */
  run(call: (functions: Functions) => number, drain: Drain, answer?: tsMachine.Answer): void {
    const { memory } = this;
    this.#machine.host.answer = answer;
    this.#machine.host.drain = drain;
    const end = call(this.functions);
    if (end > OUTPUT) drain(memory.subarray(OUTPUT, end));
  }

  /** Ends the session, so that its state need not be set aside. */
  close(): void {
    if (this.#machine.evict === this.#evict) this.#machine.evict = undefined;
    this.#saved = undefined;
  }

  readonly #evict = (): void => {
    this.#saved ??= new Uint8Array(this.#kernel.stateEnd - SESSION);
    this.#saved.set(this.#machine.memory.subarray(SESSION, this.#kernel.stateEnd));
  };

  #initialize(machine: Machine): void {
    const { memory } = machine;
    if (machine.isUsed) memory.fill(0, SESSION, this.#kernel.stateEnd);
    machine.isUsed = true;
    memory[LEVEL] = this.#target.level;
    const colors = new Int32Array(memory.buffer, INDEX_COLORS, 256);
    for (let index = 0; index < 256; index++) {
      colors[index] = this.#target.pack(colorOf(undefined, index));
    }
  }
}
