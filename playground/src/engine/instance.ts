// One instance of engine.wasm, and what it asks of its host. src/playground/standin/host.h has the contract.

import { categoryOf, partOf, widthOf } from "./unicode";

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): number;
  free(address: number): void;
  stackRestore(pointer: number): void;
  playground_answer(fields: number, length: number): number;
  playground_call(body: number, data: number): void;
  asyncify_start_unwind(room: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(room: number): void;
  asyncify_stop_rewind(): void;
}

const UNWINDING = new Error("the engine left a call that nothing was to catch");
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class Instance {
  private readonly wasm: Exports;
  /** Where the locals go, while a collection spills them; otherwise 0. */
  private spill = 0;

  constructor(module: WebAssembly.Module) {
    const imports = {
      host: this.host(),
      env: { emscripten_notify_memory_growth: () => undefined },
      wasi_snapshot_preview1: new Proxy({}, { get: (_, name) => () => this.refuse(String(name)) }),
    };
    this.wasm = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
    this.wasm._initialize();
  }

  get memoryBytes(): number {
    return this.wasm.memory.buffer.byteLength;
  }

  /** The answer, as JSON. If it throws, the instance is of no more use. */
  answer(fields: [string, string][]): string {
    const encoded = fields.flat().map((text) => encoder.encode(text));
    const length = encoded.reduce((sum, bytes) => sum + String(bytes.length).length + 1 + bytes.length, 0);
    const request = this.wasm.malloc(length + 1);
    if (!request) throw new RangeError("no room for the request");
    let end = request;
    for (const bytes of encoded.flatMap((text) => [encoder.encode(`${String(text.length)}:`), text])) {
      this.bytes().set(bytes, end);
      end += bytes.length;
    }
    this.bytes()[end] = 0;
    const answer = this.run(() => this.wasm.playground_answer(request, length));
    this.wasm.free(request);
    return this.text(answer);
  }

  /** A spill makes every call return, saving its locals. They are then entered again. */
  private run(call: () => number): number {
    let result = call();
    while (this.spill) {
      this.wasm.asyncify_stop_unwind();
      const [start, end] = [this.spill + 12, this.words()[this.spill / 4] ?? 0];
      this.words()[this.spill / 4 + 2] = end - start;
      this.wasm.asyncify_start_rewind(this.spill);
      result = call();
    }
    return result;
  }

  private host(): WebAssembly.ModuleImports {
    return {
      spill_locals: (room: number) => {
        if (this.spill) this.wasm.asyncify_stop_rewind();
        else this.wasm.asyncify_start_unwind(room);
        this.spill = this.spill ? 0 : room;
      },
      call_catching: (body: number, data: number, stack: number) => {
        try {
          this.wasm.playground_call(body, data);
          return 0;
        } catch (error) {
          if (error !== UNWINDING) throw error;
          this.wasm.stackRestore(stack);
          return 1;
        }
      },
      throw: () => {
        throw UNWINDING;
      },
      category: categoryOf,
      width: widthOf,
      part: partOf,
      compose: (text: number) => this.copy(this.text(text).normalize("NFC")),
    };
  }

  private refuse(call: string): never {
    throw new Error(`the engine has no system to ask for ${call}`);
  }

  private bytes(): Uint8Array {
    return new Uint8Array(this.wasm.memory.buffer);
  }

  private words(): Uint32Array {
    return new Uint32Array(this.wasm.memory.buffer);
  }

  private text(start: number): string {
    const bytes = this.bytes();
    return decoder.decode(bytes.subarray(start, bytes.indexOf(0, start)));
  }

  private copy(text: string): number {
    const bytes = encoder.encode(`${text}\0`);
    const address = this.wasm.malloc(bytes.length);
    if (address) this.bytes().set(bytes, address);
    return address;
  }
}
