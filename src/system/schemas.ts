import { createRequire } from 'node:module';
import type { Ajv, ErrorObject, Options, ValidateFunction } from 'ajv';
import { InputError } from './errors.js';
import { packagePath } from './package.js';
import { readText } from './files/read-text.js';

/** The version in which a stored format is written. Each earlier one is still read. */
export function formatVersionOf(schema: string): number {
  return schema === 'lock' ? 2 : 1;
}

/** ajv is loaded when it is first needed, so that a child process can be starting meanwhile. */
export function newAjv(options: Options = {}): Ajv {
  const library = createRequire(import.meta.url)('ajv') as { Ajv: typeof Ajv };
  // Checking our own schemas against the meta-schema is left to the tests: it doubles start-up.
  const quick = { meta: false, validateSchema: false, code: { optimize: false } };
  return new library.Ajv({ ...quick, ...options });
}

let ajv: Ajv | undefined;
const validators = new Map<string, ValidateFunction>();

function validator(schema: string, version: number): ValidateFunction {
  ajv ??= newAjv();
  const name = `v${version}/${schema}`;
  for (const needed of ['v1/common', name]) {
    if (validators.has(needed)) continue;
    const path = packagePath(`fixtures/schemas/${needed}.schema.json`);
    validators.set(needed, ajv.compile(JSON.parse(readText(path)) as object));
  }
  return validators.get(name)!;
}

/** Why `value` does not fit one of the published schemas, or `undefined` if it does. */
export function schemaFault(schema: string, value: unknown, version = 1): string | undefined {
  return validationFault(validator(schema, version), value);
}

export function validationFault(validate: ValidateFunction, value: unknown): string | undefined {
  if (validate(value)) return undefined;
  // Of the branches of an `anyOf`, the one that got deepest says most, and a wrong type least.
  const weight = ({ instancePath, keyword }: ErrorObject): number =>
    instancePath.length + (keyword === 'type' || keyword === 'anyOf' ? 0 : 0.5);
  const error = validate.errors!.reduce((a, b) => (weight(b) > weight(a) ? b : a));
  const { allowedValues, additionalProperty } = error.params as {
    allowedValues?: string[];
    additionalProperty?: string;
  };
  const detail = allowedValues?.join(', ') ?? additionalProperty;
  return `${error.instancePath || 'the value'} ${error.message}${detail ? `: ${detail}` : ''}`;
}

/** @throws InputError that names `place` if the text is not JSON of that schema. */
export function parseChecked<T>(schema: string, text: string, place: string): T {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const offset = /at position (\d+)/.exec(message)?.[1];
    const line =
      offset && text.includes('\n') ? `:${text.slice(0, Number(offset)).split('\n').length}` : '';
    throw new InputError('format', `${place}${line}: not JSON, perhaps cut short: ${message}`);
  }
  const version = (value as { formatVersion?: unknown } | null)?.formatVersion;
  if (typeof version === 'number' && version > formatVersionOf(schema)) {
    throw new InputError(
      'format',
      `${place}: format version ${version} needs a newer godel-mirror`,
    );
  }
  const fault = schemaFault(schema, value, version === formatVersionOf(schema) ? version : 1);
  if (fault) {
    throw new InputError('format', `${place}: does not fit ${schema}.schema.json: ${fault}`);
  }
  return value as T;
}

export function readDocument<T>(schema: string, path: string): T {
  return parseChecked(schema, readText(path), path);
}

/** A checked document as text, with one item of each list a line so that diffs read well. */
export function formatDocument(schema: string, fields: object): string {
  const lines = Object.entries({ formatVersion: formatVersionOf(schema), ...fields }).map(
    ([key, value]: [string, unknown]) => {
      const text = Array.isArray(value)
        ? `[${value.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}\n  ]`
        : JSON.stringify(value, null, 2).replaceAll('\n', '\n  ');
      return `  "${key}": ${text}`;
    },
  );
  const text = `{\n${lines.join(',\n')}\n}\n`;
  parseChecked(schema, text, `the new ${schema} file`);
  return text;
}
