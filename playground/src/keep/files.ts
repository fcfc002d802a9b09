// Files that the visitor opens and saves.

import { make } from "../shell/dom";

const LARGEST_FILE = 20_000_000;

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const words = new DataView(bytes.buffer);
  let text = "";
  for (let at = 4; at < bytes.length; at += 4) text += String.fromCodePoint(words.getUint32(at, littleEndian));
  return text;
}

/** Takes the encodings that the command takes, and throws on bytes that fit none. */
function decode(bytes: Uint8Array): string {
  const begins = (...mark: number[]) => mark.every((byte, i) => bytes[i] === byte);
  const strictly = (encoding: string) => new TextDecoder(encoding, { fatal: true }).decode(bytes);
  if (begins(0xff, 0xfe, 0, 0)) return decodeUtf32(bytes, true);
  if (begins(0, 0, 0xfe, 0xff)) return decodeUtf32(bytes, false);
  if (begins(0xff, 0xfe) || bytes[1] === 0) return strictly("utf-16le");
  if (begins(0xfe, 0xff) || bytes[0] === 0) return strictly("utf-16be");
  const text = new TextDecoder().decode(bytes);
  const hasUtf8BeyondAscii = /[\u0080-\ufffc]/.test(text);
  if (text.includes("\ufffd") && !hasUtf8BeyondAscii) return strictly("windows-1252");
  return strictly("utf-8");
}

/** A file's text. It fails with a sentence for the visitor. */
export async function readProgram(file: File): Promise<string> {
  if (file.size > LARGEST_FILE) throw new Error(`${file.name} is larger than 20 MB, so it was not opened.`);
  try {
    const text = decode(new Uint8Array(await file.arrayBuffer()));
    if (text.includes("\0")) throw new Error("a NUL byte");
    return text;
  } catch (cause) {
    throw new Error(`${file.name} could not be read as text, so it was not opened.`, { cause });
  }
}
