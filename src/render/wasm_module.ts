function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** A WebAssembly module embedded as base64, compiled synchronously when it is first needed. */
export class WasmModule {
  readonly #base64: string;
  #compiled: WebAssembly.Module | undefined;

  constructor(base64: string) {
    this.#base64 = base64;
  }

  /** A new instance, with its own memory. Throws where WebAssembly or SIMD is not to be had. */
  instantiate<Exports>(host: WebAssembly.ModuleImports): Exports {
    this.#compiled ??= new WebAssembly.Module(decodeBase64(this.#base64));
    return new WebAssembly.Instance(this.#compiled, { host }).exports as Exports;
  }
}
