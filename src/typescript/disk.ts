import { readdirSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import { statsOf } from '../system/files/paths.js';
import { sha256 } from '../system/hash.js';
import { cleanText, MAX_FILE_BYTES, readBytes, refuseIfLarge } from '../system/files/read-text.js';

export const DECLARATIONS = /\.d\.[cm]?ts$/;

function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

const bytesOf = (path: string): Buffer | undefined => orElse(() => readBytes(path), undefined);

/** The compiler needs about a hundred times a file's size in memory. */
const MAX_SOURCE_BYTES = 32 * 2 ** 20;

const SOURCE = /\.[cm]?[jt]sx?$/;

/** The sources and folders in a folder, a line each. A folder's name ends in `/`. */
function listing(path: string): string {
  const names = orElse(() => readdirSync(path), []).flatMap((name) =>
    statsOf(join(path, name))?.isDirectory() ? `${name}/` : SOURCE.test(name) ? name : [],
  );
  return names.sort().join('\n');
}

const ANSWERS = {
  kind: (path: string): string => {
    const stats = statsOf(path);
    return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : '';
  },
  content: (path: string): string => {
    const bytes = bytesOf(path);
    return bytes ? sha256(bytes) : '';
  },
  real: (path: string): string => orElse(() => realpathSync(path), ''),
  listing,
};

export type Question = readonly [keyof typeof ANSWERS, path: string];

export function answerTo([topic, path]: Question): string {
  return ANSWERS[topic](path);
}

/** The file system, with a note of all that was asked of it: a build rests on nothing else. */
export class Disk {
  private readonly asked = new Map<string, { question: Question; answer: string }>();

  /** It refuses to read more than `sourceBytesLeft` of code in all. Declarations do not count. */
  constructor(private sourceBytesLeft = Infinity) {}

  get record(): { questions: Question[]; answers: string[] } {
    const all = [...this.asked.values()];
    return { questions: all.map((one) => one.question), answers: all.map((one) => one.answer) };
  }

  ask(question: Question, find = answerTo): string {
    const key = question.join(' ');
    if (!this.asked.has(key)) this.asked.set(key, { question, answer: find(question) });
    return this.asked.get(key)!.answer;
  }

  readonly fileExists = (path: string): boolean => this.ask(['kind', path]) === 'file';

  readonly directoryExists = (path: string): boolean => this.ask(['kind', path]) === 'folder';

  readonly realpath = (path: string): string => this.ask(['real', path]) || path;

  readonly entries = (path: string): { files: string[]; directories: string[] } => {
    const names = this.ask(['listing', path]).split('\n').filter(Boolean);
    return {
      files: names.filter((name) => !name.endsWith('/')),
      directories: names.flatMap((name) => (name.endsWith('/') ? name.slice(0, -1) : [])),
    };
  };

  /** As `tsc` does, this reads a legacy code page as UTF-8, with marks for what is not. */
  readonly readFile = (path: string): string | undefined => {
    const isSource = SOURCE.test(path);
    const size = statsOf(path)?.size ?? 0;
    refuseIfLarge(size, relative('.', path), isSource ? MAX_SOURCE_BYTES : MAX_FILE_BYTES);
    const bytes = bytesOf(path);
    this.ask(['content', path], () => {
      if (isSource && !DECLARATIONS.test(path)) this.sourceBytesLeft -= size;
      if (this.sourceBytesLeft < 0) throw new RangeError('there is too much code');
      return bytes ? sha256(bytes) : '';
    });
    return bytes && orElse(() => cleanText(bytes, path), bytes.toString());
  };
}

/** A source file's lines, as the compiler numbers them. None if it is gone. */
export function sourceLines(path: string): string[] {
  return new Disk().readFile(path)?.split(/\r\n|[\n\r\u2028\u2029]/) ?? [];
}
