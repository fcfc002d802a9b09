// The engine in the calling thread, which survives whatever happens to one instance of it.

import { Instance } from "./instance";
import { type Answer, type Answers, failed, type Kind, type LatticeData, type Requests } from "./protocol";

/** WebAssembly's memory never shrinks, so an instance that has grown past this is replaced. */
const MOST_KEPT_BYTES = 64 << 20;

/** Firefox throws an InternalError. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

function crash(error: unknown): Answer<never> {
  if (isStackOverflow(error))
    return failed("stack", "this is nested too deeply for the browser's stack; the gradcheck command has a larger one");
  if (error instanceof RangeError) return failed("memory", "out of memory");
  return failed("internal", `the engine crashed: ${String(error)}`);
}

/** The names and values that src/playground/request.h reads. */
function fieldsOf(kind: Kind, { settings, ...rest }: Requests[Kind]): [string, string][] {
  const fields: Record<string, string | number | boolean | undefined> = { kind, ...settings, ...rest };
  return Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
}

function textsOf({ source, types, points }: LatticeData): string[] {
  return points.map((point) =>
    source.map((written, i) => (i % 2 ? (types[point.types[i >> 1] ?? -1] ?? written) : written)).join(""),
  );
}

export class LocalEngine {
  private instance: Instance | null = null;

  constructor(private readonly module: WebAssembly.Module) {}

  get memoryBytes(): number {
    return this.instance?.memoryBytes ?? 0;
  }

  ask<K extends Kind>(kind: K, request: Requests[K]): Answer<Answers[K]> {
    try {
      this.instance ??= new Instance(this.module);
      const answer = JSON.parse(this.instance.answer(fieldsOf(kind, request))) as Answer<object>;
      const unsound = !answer.ok && answer.error.kind !== "input";
      if (unsound || this.memoryBytes > MOST_KEPT_BYTES) this.instance = null;
      const lattice = answer as Answer<Answers["lattice"]>;
      if (kind === "lattice" && lattice.ok) lattice.texts = textsOf(lattice.data);
      return answer as Answer<Answers[K]>;
    } catch (error) {
      this.instance = null;
      return crash(error);
    }
  }
}
