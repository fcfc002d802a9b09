// What every view has: an opening sentence, a body, and questions for the engine that can be dropped.

import type { Engine } from "../engine/client";
import type { Answer, Answers, Failure, Kind, Requests, Settings } from "../engine/protocol";
import { element, numeral } from "./report";

export const SIDES = ["left", "right"] as const;
export const SIDE_TITLES = { left: "Left program", right: "Right program" };

export function counted(count: number, noun: string): string {
  return `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function button(label: string, onClick: () => void, id?: string): HTMLElement {
  const made = element("button", "", label);
  made.setAttribute("type", "button");
  if (id) made.id = id;
  made.addEventListener("click", onClick);
  return made;
}

export function notice(text: string): HTMLElement {
  return element("p", "notice", text);
}

/** For a view that draws core terms: says so, if they are not what the visitor wrote. */
export function translationNotice({ syntax }: Settings, subject: string): HTMLElement[] {
  if (syntax !== "grift") return [];
  return [notice(`${subject} the translation of these Grift programs into gradcheck's own calculus.`)];
}

export function failureNotice(subject: string, { message, line, column }: Failure): HTMLElement {
  const place = line === null ? "" : ` (line ${line}, column ${column})`;
  return notice(`${subject}: ${message}${place}.`);
}

export class Frame {
  private readonly body = element("div", "");
  /** Answers to the questions of an earlier round are out of date. */
  private round = 0;
  private wake: (() => void) | null = null;

  constructor(private readonly root: HTMLElement, private readonly engine: Engine, lead: string) {
    root.append(element("div", "view", element("p", "lead", lead), this.body));
    new ResizeObserver(() => this.wake?.()).observe(root);
  }

  draw(...parts: Node[]): void {
    this.body.style.minHeight = "";
    this.body.ariaBusy = "false";
    this.body.replaceChildren(...parts);
  }

  /** The body keeps its height until it is drawn again, so that typing does not scroll the page. */
  wait(...parts: Node[]): void {
    this.body.style.minHeight = `${this.body.offsetHeight}px`;
    this.body.ariaBusy = "true";
    this.body.replaceChildren(...parts);
  }

  dropAnswers(): void {
    this.round++;
    this.wake?.();
  }

  clear(): void {
    this.dropAnswers();
    this.wait();
  }

  /** Waits until the view is visible, then asks. Null if the answer has been dropped. */
  async ask<K extends Kind>(kind: K, request: Requests[K]): Promise<Answer<Answers[K]> | null> {
    const { round } = this;
    while (round === this.round && this.root.offsetWidth === 0)
      await new Promise<void>((resolve) => (this.wake = resolve));
    if (round !== this.round) return null;
    const answer = await this.engine.ask(kind, request);
    return round === this.round ? answer : null;
  }

  /** As `ask`, for what the view cannot be drawn without: if it is stopped, it offers to try again. */
  async need<K extends Kind>(kind: K, request: Requests[K], doing: string): Promise<Answer<Answers[K]> | null> {
    const { round } = this;
    while (round === this.round) {
      this.wait(element("p", "hint", doing));
      const answer = await this.ask(kind, request);
      if (!answer || answer.ok || answer.error.kind !== "stopped") return answer;
      await new Promise<void>((resolve) => this.draw(notice("Stopped."), button("Try again", resolve)));
    }
    return null;
  }
}
