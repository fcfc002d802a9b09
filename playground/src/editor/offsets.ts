// The engine counts UTF-8 bytes, and an editor counts UTF-16 units.

function byteWidth(codePoint: number): number {
  if (codePoint < 0x80) return 1;
  if (codePoint < 0x800) return 2;
  if (codePoint < 0x10000) return 3;
  return 4;
}

/** Gives the index in a text of each byte offset, or the text's end. Quick if offsets ascend. */
export function indexer(text: string): (offset: number) => number {
  let index = 0;
  let bytes = 0;
  return (offset) => {
    if (offset < bytes) index = bytes = 0;
    while (bytes < offset && index < text.length) {
      const width = byteWidth(text.codePointAt(index) ?? 0);
      bytes += width;
      index += width === 4 ? 2 : 1;
    }
    return index;
  };
}
