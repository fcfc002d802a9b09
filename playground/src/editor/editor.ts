// One program's editor. Tab is left to the browser, so that it always leaves the editor.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { HighlightStyle, bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { Compartment, EditorState, StateEffect, StateField, Transaction } from "@codemirror/state";
import type { Extension, Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { DecorationSet } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { make } from "../shell/dom";
import { grift } from "./grift";
import { gtlc } from "./language";

/** A stretch of an editor's text, in UTF-16 units. */
export interface Stretch {
  from: number;
  to: number;
}

export interface Underline extends Stretch {
  kind: string;
  message: string;
}

/** Decorations that are replaced as a whole. They describe one text, so any edit drops them. */
class Layer {
  readonly replace = StateEffect.define<DecorationSet>();
  readonly field: StateField<DecorationSet> = StateField.define({
    create: () => Decoration.none,
    update: (old, change) => {
      for (const effect of change.effects) {
        if (effect.is(this.replace)) return effect.value;
      }
      return change.docChanged ? Decoration.none : old;
    },
    provide: (field) => EditorView.outerDecorations.from(field),
  });
}

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.typeName, color: "var(--type)", fontWeight: "600" },
  { tag: tags.operator, whiteSpace: "pre" },
  { tag: tags.literal, color: "var(--literal)" },
  { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
]);

const language = new Compartment();
const underlines = new Layer();
const highlights = new Layer();

/** Stands where something is missing, as at the end of an unfinished program. */
class Gap extends WidgetType {
  constructor(private readonly underline: Underline) {
    super();
  }

  toDOM(): HTMLElement {
    const { kind, message } = this.underline;
    return make("span", { className: `underline-${kind} gap`, title: message });
  }
}

export class Editor {
  readonly view: EditorView;
  /** Joining the lines of a long text is slow, so it is done once for each edit. */
  private last: { doc: Text; text: string } | null = null;

  constructor(parent: HTMLElement, label: string, edited: () => void, extensions: Extension) {
    this.view = new EditorView({
      parent,
      extensions: [
        extensions,
        language.of(gtlc),
        syntaxHighlighting(COLOURS),
        history(),
        lineNumbers(),
        highlightSpecialChars(),
        bracketMatching(),
        underlines.field,
        highlights.field,
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorState.tabSize.of(4),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ transactions }) => {
          if (transactions.some((each) => each.docChanged && !each.isUserEvent("open"))) edited();
        }),
      ],
    });
  }

  get text(): string {
    const { doc } = this.view.state;
    if (this.last?.doc !== doc) this.last = { doc, text: doc.toString() };
    return this.last.text;
  }

  /** Replaces the whole text, as one step to undo. This does not count as an edit. */
  open(text: string): void {
    if (text === this.text) return;
    const { length } = this.view.state.doc;
    this.view.dispatch({
      changes: { from: 0, to: length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: this.view.hasFocus,
      userEvent: "open",
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(length > 0)],
    });
  }

  colourAs(syntax: string): void {
    const wanted = syntax === "grift" ? grift : gtlc;
    if (language.get(this.view.state) !== wanted) this.view.dispatch({ effects: language.reconfigure(wanted) });
  }

  underline(all: Underline[]): void {
    const ranges = all.map((each) => {
      const { from, to, kind, message } = each;
      if (this.view.state.sliceDoc(from, to).trim() === "") {
        return Decoration.widget({ widget: new Gap(each), side: 1 }).range(from);
      }
      return Decoration.mark({ class: `underline-${kind}`, attributes: { title: message } }).range(from, to);
    });
    this.view.dispatch({ effects: underlines.replace.of(Decoration.set(ranges, true)) });
  }

  highlight(stretches: Stretch[]): void {
    const mark = Decoration.mark({ class: "highlight" });
    const ranges = stretches.filter(({ from, to }) => from < to).map(({ from, to }) => mark.range(from, to));
    if (ranges.length === 0 && this.view.state.field(highlights.field).size === 0) return;
    this.view.dispatch({ effects: highlights.replace.of(Decoration.set(ranges, true)) });
    if (ranges[0]) this.reveal(ranges[0].from);
  }

  /** Scrolls the editor to a place, and leaves the page where it is. */
  private reveal(place: number): void {
    const scroller = this.view.scrollDOM;
    const { top, bottom } = this.view.lineBlockAt(place);
    if (top >= scroller.scrollTop && bottom <= scroller.scrollTop + scroller.clientHeight) return;
    scroller.scrollTop = top - scroller.clientHeight / 3;
  }

  goTo(place: number): void {
    this.view.dispatch({ selection: { anchor: place }, scrollIntoView: true });
    this.view.focus();
  }
}
