import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { causeOf, InputError } from '../errors.js';

export const MAX_FILE_BYTES = 128 * 2 ** 20;

function refuseIfLarge(bytes: number, name: string): void {
  if (bytes > MAX_FILE_BYTES) throw new InputError('limit', `${name} is over the limit of 128 MiB`);
}

function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|..000000|000000..)/.test(start)) return 'utf-32';
  // Every format here starts with ASCII, which gives UTF-16 away even without a byte-order mark.
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  return /^(feff|00)/.test(start) ? 'utf-16be' : undefined;
}

function decode(bytes: Buffer, name: string): string {
  const wide = wideEncoding(bytes);
  if (wide) {
    try {
      return new TextDecoder(wide, { fatal: true }).decode(bytes);
    } catch {
      const cause = wide === 'utf-32' ? 'is UTF-32' : 'is damaged UTF-16, or not text';
      throw new InputError('encoding', `${name} ${cause}; save it as UTF-8`);
    }
  }
  if (isUtf8(bytes)) return bytes.toString().replace(/^\ufeff/, '');
  // Labels are compared exactly, so a guessed code page could silently change a result.
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  const cause = 'is not UTF-8, probably a legacy code page such as Windows-1252';
  throw new InputError('encoding', `${name}:${line}: this line ${cause}; save the file as UTF-8`);
}

/** Text as if it had been saved cleanly: no byte-order mark, and LF line ends. */
export function cleanText(bytes: Buffer, name: string): string {
  // A DOS editor may close a file with Ctrl-Z.
  const decoded = decode(bytes, name);
  const text = decoded.includes('\r') ? decoded.replace(/\r\r?\n|\r/g, '\n') : decoded;
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

export function readBytes(path: string): Buffer {
  try {
    refuseIfLarge(statSync(path).size, path);
    return readFileSync(path);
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
