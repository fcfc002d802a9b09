// The worker. Its first message is the compiled engine, and it answers each of the others.

import type { Question } from "./client";
import { LocalEngine } from "./local";

self.onmessage = (first: MessageEvent<WebAssembly.Module>) => {
  const engine = new LocalEngine(first.data);
  self.onmessage = ({ data }: MessageEvent<Question>) => {
    self.postMessage(engine.ask(data.kind, data.request));
  };
};
