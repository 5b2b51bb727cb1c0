import { InputError } from '../../system/errors.js';
import type { Case, CaseLine } from '../mirror.js';
import { fromJson } from '../shapes/read.js';
import type { Signature, Type } from '../values/type.js';
import type { Value } from '../values/value.js';
import { caseValidator } from './schema.js';

export const LINE_FEED = 10;

interface CaseFile {
  readonly path: string;
  readonly signature: Signature;
  readonly faultOf: (line: unknown) => string | undefined;
}

/** A line that fits its schema. Its values are made when they are asked for, and most never are. */
class StoredCase implements Case {
  private readonly json: CaseLine;
  private inputValue: Value | undefined;
  private expectedValue: Value | undefined;

  constructor(
    private readonly file: CaseFile,
    private readonly number: number,
    readonly line: string,
  ) {
    try {
      this.json = JSON.parse(line) as CaseLine;
    } catch (error) {
      throw this.refusal((error as Error).message);
    }
    const fault = file.faultOf(this.json);
    if (fault) throw this.refusal(fault);
  }

  get input(): Value {
    return (this.inputValue ??= this.read(this.file.signature.input, this.json.arguments));
  }

  get expected(): Value {
    return (this.expectedValue ??= this.read(this.file.signature.result, this.json.expected));
  }

  private read(type: Type, json: unknown): Value {
    try {
      return fromJson(type, json);
    } catch (error) {
      throw this.refusal((error as Error).message);
    }
  }

  private refusal(cause: string): InputError {
    const place = `${this.file.path}:${this.number}`;
    return new InputError('format', `${place}: not a case of its function: ${cause}`);
  }
}

/** The cases in a file of clean UTF-8, each decoded when its turn comes. */
export function* readCases(
  signature: Signature,
  schema: object,
  bytes: Buffer,
  path: string,
): Generator<Case, void> {
  const file = { path, signature, faultOf: caseValidator(schema) };
  for (let start = 0, number = 1; start < bytes.length; number++) {
    const found = bytes.indexOf(LINE_FEED, start);
    const end = found < 0 ? bytes.length : found;
    const line = bytes.toString('utf8', start, end);
    if (line.trim()) yield new StoredCase(file, number, line);
    start = end + 1;
  }
}
