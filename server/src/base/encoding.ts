// Files as people save them. This is the one place where bytes become text, and text becomes bytes again.
import { Lines } from './lines.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasMark: boolean;
}

/** The bytes are not text that can be read with confidence. */
export class EncodingError extends Error {}

/** What bytes 0x80 to 0x9f stand for. Some versions of Node decode Windows-1252 as Latin-1, which lacks them. */
const WINDOWS_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

// eslint-disable-next-line no-control-regex
const CONTROL = /[\0-\x08\x0e-\x19]/;

function lineOf(text: string, offset: number): number {
  return new Lines(text).placeOf(offset).line;
}

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  // The lenient decoder is several times as fast, and marks whatever it could not read.
  const lenient = new TextDecoder(encoding).decode(bytes);
  if (!lenient.includes('\ufffd')) return lenient;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function fromWindows(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_HIGH[byte.charCodeAt(0) - 0x80]);
}

/** UTF-16 without a mark shows in the zero halves of its ASCII characters. */
function wideEncodingOf(bytes: Uint8Array): Encoding | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) * 8 <= sample.length || Math.min(...zeros) * 4 > Math.max(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

export function decode(bytes: Uint8Array): Decoded {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw new EncodingError('The file is in UTF-32. Save it as UTF-8.');
  }
  const wide = wideEncodingOf(bytes);
  const hasMark = wide ? bytes[0] >= 0xfe && bytes[1] >= 0xfe : startsWith(bytes, 0xef, 0xbb, 0xbf);
  const unicode = strictly(bytes, wide ?? 'utf-8');
  if (unicode === undefined && wide)
    throw new EncodingError('The file looks like UTF-16, but is cut short or damaged.');
  const text = unicode ?? fromWindows(bytes);
  const control = text.search(CONTROL);
  if (control >= 0) {
    const code = text.charCodeAt(control).toString(16).padStart(4, '0').toUpperCase();
    throw new EncodingError(
      `This is a binary file, or damaged: line ${lineOf(text, control)} has the control character U+${code}.`,
    );
  }
  if (unicode !== undefined) return { text, encoding: wide ?? 'utf-8', hasMark };

  // A file that is partly UTF-8 would be misread in silence as Windows-1252.
  const lenient = new TextDecoder().decode(bytes);
  if (hasMark || /[^\0-\x7f\ufffd]/.test(lenient.replace(/\ufffd[^\0-\x7f]+|[^\0-\x7f]+\ufffd/g, ''))) {
    const line = lineOf(lenient, lenient.indexOf('\ufffd'));
    throw new EncodingError(`The file mixes UTF-8 with another encoding, first on line ${line}. Save it as UTF-8.`);
  }
  return { text, encoding: 'windows-1252', hasMark: false };
}

/** For a file that names its own encoding. A byte-order mark, and UTF-16's zeros, outweigh the name. */
export function decodeAs(bytes: Uint8Array, label: string): string {
  let name: string;
  try {
    name = new TextDecoder(label).encoding;
  } catch {
    throw new EncodingError(`The file declares the encoding '${label}', which is not known. Save it as UTF-8.`);
  }
  if (name.startsWith('utf') || wideEncodingOf(bytes) || startsWith(bytes, 0xef, 0xbb, 0xbf)) return decode(bytes).text;
  const text = name === 'windows-1252' ? fromWindows(bytes) : strictly(bytes, name);
  if (text === undefined) throw new EncodingError(`The file declares the encoding '${label}', but is not valid in it.`);
  return text;
}

/** The text must hold only characters that the encoding has. */
export function encode({ text, encoding, hasMark }: Decoded): Uint8Array {
  const whole = hasMark ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return new TextEncoder().encode(whole);
  const width = encoding === 'windows-1252' ? 1 : 2;
  const view = new DataView(new ArrayBuffer(width * whole.length));
  for (let i = 0; i < whole.length; i++) {
    const code = whole.charCodeAt(i);
    if (width === 2) view.setUint16(2 * i, code, encoding === 'utf-16le');
    else view.setUint8(i, code < 0x100 ? code : 0x80 + WINDOWS_HIGH.indexOf(whole[i]));
  }
  return new Uint8Array(view.buffer);
}
