// The page's end of the engine, which runs in a worker.

import { type Answer, type Answers, failed, type Kind, type Requests } from "./protocol";

export interface Engine {
  /** Requests are answered in turn. It never rejects: whatever goes wrong is a `Failure`. */
  ask<K extends Kind>(kind: K, request: Requests[K]): Promise<Answer<Answers[K]>>;
  /** Answers every waiting request with the failure `stopped`. Costs nothing if there is none. */
  stop(): void;
}

export interface Question {
  kind: Kind;
  request: Requests[Kind];
}

/** The build defines these: the text of worker.ts, bundled, and engine.wasm, gzipped, in base 64.
 * A page that is opened from disk can fetch neither. */
declare const ENGINE_WORKER: string;
declare const ENGINE_WASM: string;

async function compile(): Promise<WebAssembly.Module> {
  const text = atob(ENGINE_WASM);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

class WorkerEngine implements Engine {
  private readonly module = compile();
  private readonly script = URL.createObjectURL(new Blob([ENGINE_WORKER], { type: "text/javascript" }));
  private worker: Promise<Worker> | null = this.start();
  private waiting: ((answer: unknown) => void)[] = [];

  ask<K extends Kind>(kind: K, request: Requests[K]): Promise<Answer<Answers[K]>> {
    const worker = (this.worker ??= this.start());
    worker.then(
      (started) => {
        started.postMessage({ kind, request });
      },
      (reason: unknown) => {
        if (this.worker === worker) this.abandon(failed("internal", `the engine did not start: ${String(reason)}`));
      },
    );
    return new Promise((resolve) => this.waiting.push(resolve as (answer: unknown) => void));
  }

  stop(): void {
    if (this.waiting.length > 0) this.abandon(failed("stopped", "stopped"));
  }

  /** The module is compiled once, so a new worker is quick to start. */
  private start(): Promise<Worker> {
    const starting = this.module.then((module) => {
      const worker = new Worker(this.script);
      worker.onmessage = (event) => {
        if (this.worker === starting) this.waiting.shift()?.(event.data);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        if (this.worker === starting) this.abandon(failed("internal", `the engine crashed: ${event.message}`));
      };
      worker.postMessage(module);
      return worker;
    });
    return starting;
  }

  /** Ending a worker is the only way to interrupt it. The next request starts another. */
  private abandon(answer: Answer<never>): void {
    this.worker?.then(
      (worker) => {
        worker.terminate();
      },
      () => undefined,
    );
    this.worker = null;
    for (const resolve of this.waiting.splice(0)) resolve(answer);
  }
}

export function startEngine(): Engine {
  return new WorkerEngine();
}
