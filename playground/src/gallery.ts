/** The gallery: claims from corpus/, in the order of a lesson. */

export interface Example {
  /** Unique, and fit for an element's id. */
  id: string;
  title: string;
  /** What the claim shows, for a student. */
  sentence: string;
  left: string;
  right: string;
  /** The verdict that the corpus expects. */
  verdict: string;
  /** What the claim's header sets. The other settings keep their defaults. */
  settings: { syntax?: string; semantics?: string; fuel?: number; probes?: number; extensional?: boolean };
}

export interface Chapter {
  title: string;
  examples: [Example, ...Example[]];
}

/** The build defines this as the result of `readGallery` in ../gallery.mjs. */
declare const GALLERY_CHAPTERS: [Chapter, ...Chapter[]];

export const gallery = GALLERY_CHAPTERS;

/** The claim on which the page opens. */
export const firstExample = gallery[0].examples[0];
