// A link holds the work after its #, which a browser sends to no server:
// "1", the work as JSON in base64url, and a checksum, with dots between.

import { readWork } from "./work";
import type { Work } from "./work";

const VERSION = "1";
const LONGEST = 100_000;

/** FNV-1a. It catches a link that was cut short or mistyped. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

function encode(text: string): string {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  return btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function decode(text: string): string {
  const bytes = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}

/** The fragment, with its #. Null if the programs are too long for a link. */
export function writeLink({ programs, settings }: Work): string | null {
  if (programs.left.length + programs.right.length > LONGEST) return null;
  const body = encode(JSON.stringify({ programs, settings }));
  const fragment = `#${VERSION}.${body}.${checksum(body)}`;
  return fragment.length <= LONGEST ? fragment : null;
}

/** The work in a fragment, or a sentence on why there is none. */
export function readLink(fragment: string): Work | string {
  const damaged = "This link is damaged, so it was not opened. Part of it may have been cut off.";
  if (fragment.length > LONGEST) return "This link is too long, so it was not opened. Ask for the programs as files.";
  const [version, body = "", sum] = fragment.slice(1).split(".");
  if (version !== VERSION || sum !== checksum(body)) return damaged;
  try {
    return readWork(JSON.parse(decode(body))) ?? damaged;
  } catch {
    return damaged;
  }
}
