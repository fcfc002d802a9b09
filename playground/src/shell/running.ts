// Shows that the engine is at work, whoever asked it, and offers to stop it.

import type { Engine } from "../engine/client";
import { byId } from "./dom";

/** A request that ends sooner shows nothing. */
const PATIENCE_MS = 300;

export function showingWork(engine: Engine): Engine {
  let waiting = 0;
  let timer: number | undefined;
  byId("stop").onclick = () => engine.stop();
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !byId("running").hidden) engine.stop();
  });
  return {
    stop: () => engine.stop(),
    async ask(kind, request) {
      if (waiting++ === 0) timer = window.setTimeout(() => (byId("running").hidden = false), PATIENCE_MS);
      const answer = await engine.ask(kind, request);
      if (--waiting === 0) {
        clearTimeout(timer);
        byId("running").hidden = true;
      }
      return answer;
    },
  };
}
