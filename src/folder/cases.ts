import { InputError } from '../system/errors.js';
import type { Case, CaseLine } from '../values/case.js';
import { fromJson } from '../shapes/read.js';
import type { Signature, Type } from '../values/type.js';
import type { Value } from '../values/value.js';
import { caseValidator } from './schema.js';

export const LINE_FEED = 10;

const CHUNK_BYTES = 2 ** 16;

interface CaseFile {
  readonly path: string;
  readonly signature: Signature;
  readonly faultOf: (line: unknown) => string | undefined;
}

/** A line that fits its schema. Its values are made when they are asked for, and most never are. */
class StoredCase implements Case {
  private inputValue: Value | undefined;
  private expectedValue: Value | undefined;

  constructor(
    private readonly file: CaseFile,
    private readonly number: number,
    readonly line: string,
    readonly place: number,
  ) {
    let json: unknown;
    try {
      json = JSON.parse(line);
    } catch (error) {
      throw this.refusal((error as Error).message);
    }
    const fault = file.faultOf(json);
    if (fault) throw this.refusal(fault);
  }

  get input(): Value {
    return (this.inputValue ??= this.read(this.file.signature.input, 'arguments'));
  }

  get expected(): Value {
    return (this.expectedValue ??= this.read(this.file.signature.result, 'expected'));
  }

  private read(type: Type, part: keyof CaseLine): Value {
    try {
      return fromJson(type, (JSON.parse(this.line) as CaseLine)[part]);
    } catch (error) {
      throw this.refusal((error as Error).message);
    }
  }

  private refusal(cause: string): InputError {
    const place = `${this.file.path}:${this.number}`;
    return new InputError('format', `${place}: not a case of its function: ${cause}`);
  }
}

/** The cases in a file of clean UTF-8, decoded a few at a time. */
export function* readCases(
  signature: Signature,
  schema: object,
  bytes: Buffer,
  path: string,
): Generator<Case, void> {
  const file = { path, signature, faultOf: caseValidator(schema) };
  for (let start = 0, number = 1, place = 0; start < bytes.length;) {
    const found = bytes.indexOf(LINE_FEED, start + CHUNK_BYTES);
    const end = found < 0 ? bytes.length : found;
    for (const line of bytes.toString('utf8', start, end).split('\n')) {
      if (line.trim()) yield new StoredCase(file, number, line, place++);
      number++;
    }
    start = end + 1;
  }
}
