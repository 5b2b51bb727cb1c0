import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { causeOf, InputError } from '../errors.js';

export const MAX_FILE_BYTES = 128 * 2 ** 20;

export function refuseIfLarge(bytes: number, name: string, limit = MAX_FILE_BYTES): void {
  if (bytes > limit) {
    throw new InputError('limit', `${name} is over the limit of ${limit / 2 ** 20} MiB`);
  }
}

/** Every format here starts with ASCII, so a byte-order mark or a zero byte shows UTF-16, and its order. */
const encodingOf = ([first, second]: Buffer): string =>
  first === 0xfe || first === 0
    ? 'utf-16be'
    : first === 0xff || second === 0
      ? 'utf-16le'
      : 'utf-8';

/** Labels are compared exactly, so a guessed code page could silently change a result. */
function notText(bytes: Buffer, name: string): InputError {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  const cause =
    encodingOf(bytes) === 'utf-8'
      ? `${name}:${line}: this line is not UTF-8, probably a legacy code page such as Windows-1252`
      : `${name} is UTF-32, damaged UTF-16, or not text`;
  return new InputError('encoding', `${cause}; save the file as UTF-8`);
}

function decode(bytes: Buffer, name: string): string {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    if (encodingOf(bytes) === 'utf-8' || !text.slice(0, 2).includes('\0')) return text;
  } catch {
    // Reported below, with its place.
  }
  throw notText(bytes, name);
}

/** Text as if it had been saved cleanly: no byte-order mark, and LF line ends. */
export function cleanText(bytes: Buffer, name: string): string {
  // A DOS editor may close a file with Ctrl-Z.
  const decoded = decode(bytes, name);
  const text = decoded.includes('\r') ? decoded.replace(/\r\r?\n|\r/g, '\n') : decoded;
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** A pipe or a device has no size, and may have no end. */
function readToLimit(path: string): Buffer {
  const [file, bytes] = [openSync(path, 'r'), Buffer.allocUnsafe(MAX_FILE_BYTES + 1)];
  try {
    let length = 0;
    for (let more; (more = readSync(file, bytes, length, bytes.length - length, null));) {
      refuseIfLarge((length += more), path);
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

export function readBytes(path: string): Buffer {
  try {
    const stats = statSync(path);
    refuseIfLarge(stats.size, path);
    return stats.isFile() ? readFileSync(path) : readToLimit(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('file', `cannot read ${path}: ${causeOf(error)}`);
  }
}

export function readText(path: string): string {
  return cleanText(readBytes(path), path);
}

export async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    refuseIfLarge((length += chunk.length), 'standard input');
    chunks.push(chunk);
  }
  return cleanText(Buffer.concat(chunks), 'standard input');
}
