import { parse, TomlError } from 'smol-toml';
import { InputError } from '../../system/errors.js';
import { checkArgument, listOf, OBJECT, type Rule, TEXT } from '../../system/options.js';
import type { LeanOptionValues } from '../project.js';
import { type LakeConfig, type LakeTarget, optionsInFlags, targetOf } from './lake-target.js';

type Table = Readonly<Record<string, unknown>>;

/** `pp.unicode.fun = true` is a table in a table. */
function flattened(table: Table, prefix = ''): [string, string][] {
  return Object.entries(table).flatMap(([key, value]): [string, string][] =>
    typeof value === 'object'
      ? flattened(value as Table, `${prefix}${key}.`)
      : [[prefix + key, `${value as string | number | boolean}`]],
  );
}

export function readTomlConfig(text: string, path: string): LakeConfig {
  let top: Table;
  try {
    top = parse(text);
  } catch (error) {
    const place = error instanceof TomlError ? `:${error.line}:${error.column}` : '';
    throw new InputError('format', `${path}${place}: ${(error as Error).message.split('\n')[0]}`);
  }
  const field = <T>(table: Table, key: string, rule: Rule): T | undefined => {
    if (table[key] !== undefined) checkArgument(`${path}: ${key}`, table[key], rule);
    return table[key] as T | undefined;
  };
  const texts = (table: Table, key: string): string[] | undefined =>
    typeof table[key] === 'string' ? [table[key]] : field(table, key, listOf(TEXT));
  const tables = (key: string): Table[] => field(top, key, listOf(OBJECT)) ?? [];

  const optionsOf = (table: Table): LeanOptionValues => {
    const given = field<Table | Table[]>(table, 'leanOptions', OBJECT) ?? {};
    const listed =
      Array.isArray(given) && given.map(({ name, value }) => ({ [name as string]: value }));
    const flags = ['weakLeanArgs', 'moreLeanArgs'].flatMap((key) => texts(table, key) ?? []);
    return {
      ...optionsInFlags(flags),
      ...Object.fromEntries((listed || [given as Table]).flatMap((one) => flattened(one))),
    };
  };
  const targets = (kind: LakeTarget['kind'], key: string): LakeTarget[] =>
    tables(key).map((table) => {
      checkArgument(`${path}: the name of a ${key}`, table.name, TEXT);
      return targetOf(kind, {
        name: table.name as string,
        srcDir: field(table, 'srcDir', TEXT),
        roots: texts(table, kind === 'library' ? 'roots' : 'root'),
        globs: kind === 'library' ? texts(table, 'globs') : undefined,
        options: optionsOf(table),
      });
    });
  return {
    srcDir: field(top, 'srcDir', TEXT) ?? '.',
    options: optionsOf(top),
    targets: [...targets('library', 'lean_lib'), ...targets('executable', 'lean_exe')],
    localPackages: tables('require').flatMap((table) => field<string>(table, 'path', TEXT) ?? []),
    unread: [],
  };
}
