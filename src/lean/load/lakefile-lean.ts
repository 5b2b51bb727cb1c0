/** A `lakefile.lean` is a program. This reads the plain ones, and notes what it cannot. */
import { type LeanOptionValues, withoutComments } from '../project.js';
import { type LakeConfig, type LakeTarget, optionsInFlags, targetOf } from './lake-target.js';

const NAME = String.raw`(?:«[^»]*»|[\p{L}\p{N}_'!?])+(?:\.(?:«[^»]*»|[\p{L}\p{N}_'!?])+)*`;
const STRING = String.raw`"[^"\\]*"`;
const pattern = (source: string, flags = ''): RegExp => new RegExp(source, `su${flags}`);

const HEAD = pattern(
  String.raw`^(?:@\[[^\]]*\]\s*)?(package|lean_lib|lean_exe)\s+(${NAME}|${STRING})(.*)`,
);
const CONSTANT = pattern(String.raw`^(?:private )?(?:def|abbrev) (${NAME})\s*(?::[^=]*)?:=(.*)`);
const GLOB = pattern(
  String.raw`^(?:(?:Glob)?\.(one|submodules|andSubmodules)\s+)?\x60(${NAME}(?:\.[+*])?)$`,
);
const OPTION = pattern(
  String.raw`^⟨\s*\x60(${NAME})\s*,\s*\(?(?:\.of\w+\s+)?(true|false|\d+|${STRING})(?:\s*:\s*Nat)?\)?\s*⟩$`,
);

class Unread extends Error {}

/** Splits where `separator` matches outside brackets and strings. */
function splitOutside(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|«[^»]*»|\+\+|\n\s*(?=\w+\s*:=)|./gs)) {
    if (/^[([{⟨]$/.test(token)) depth++;
    if (/^[)\]}⟩]$/.test(token)) depth--;
    if (depth === 0 && separator.test(token)) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

function matched(text: string, form: RegExp): RegExpExecArray {
  const match = form.exec(text);
  if (!match) throw new Unread();
  return match;
}

const stringIn = (text: string): string => matched(text, pattern(`^${STRING}$`))[0].slice(1, -1);

function globIn(text: string): string {
  const [, form, name] = matched(text, GLOB);
  return name + (form === 'submodules' ? '.+' : form === 'andSubmodules' ? '.*' : '');
}

function optionIn(text: string): [string, string] {
  const [, name, value] = matched(text, OPTION);
  return [name!, value!.replaceAll('"', '')];
}

export function readLeanConfig(source: string): LakeConfig {
  const text = withoutComments(source);
  const commands = text.split(/\n(?=[^\s)\]}])/).map((command) => command.trim());
  const constants = new Map(
    commands.flatMap((command) => {
      const [, name, value] = CONSTANT.exec(command) ?? [];
      return name ? [[name, value!] as const] : [];
    }),
  );
  const unread: string[] = [];

  /** The items of arrays, of constants that are arrays, or of one item alone, joined by `++`. */
  const itemsOf = (value: string, seen: readonly string[] = []): string[] =>
    splitOutside(value, /^\+\+$/).flatMap((part) => {
      if (constants.has(part) && !seen.includes(part)) {
        return itemsOf(constants.get(part)!, [...seen, part]);
      }
      const inner = /^#\[(.*)\]$/s.exec(part)?.[1];
      return inner === undefined ? [part] : splitOutside(inner, /^,$/);
    });

  const declared = commands.flatMap((command) => {
    const [, keyword, written, rest] = HEAD.exec(command) ?? [];
    if (!keyword) return [];
    const name = written!.replaceAll('"', '');
    const body = rest!.trim().replace(/^where\b|^\{|\}$/g, '');
    const fields = splitOutside(body, /^(?:[,;]|\n\s+)$/);
    const read = <T>(key: string, item: (text: string) => T): T[] | undefined => {
      const value = fields
        .map((field) => pattern(String.raw`^${key}\s*:=(.*)`).exec(field)?.[1])
        .find(Boolean);
      try {
        if (value === undefined && pattern(String.raw`\b${key}\s*:=`).test(body)) {
          throw new Unread();
        }
        return value === undefined ? undefined : itemsOf(value).map(item);
      } catch {
        return void unread.push(`${key} of ${name}`);
      }
    };
    if (/^:=/.test(body)) unread.push(`the definition of ${name}`);
    const flags = ['weakLeanArgs', 'moreLeanArgs'].flatMap((key) => read(key, stringIn) ?? []);
    const options: LeanOptionValues = {
      ...optionsInFlags(flags),
      ...Object.fromEntries(read('leanOptions', optionIn) ?? []),
    };
    const srcDir = read('srcDir', (path) =>
      splitOutside(path, /^\/$/).map(stringIn).join('/'),
    )?.[0];
    const roots = read(keyword === 'lean_exe' ? 'root' : 'roots', globIn);
    return [{ keyword, name, srcDir, roots, globs: read('globs', globIn), options }];
  });

  const targets = declared
    .filter(({ keyword }) => keyword !== 'package')
    .map((one): LakeTarget => targetOf(one.keyword === 'lean_lib' ? 'library' : 'executable', one));
  const mentioned = text.replace(/"(?:[^"\\]|\\.)*"/g, '').match(/\blean_(?:lib|exe)\b/g) ?? [];
  if (mentioned.length > targets.length || targets.length === 0) unread.push('its targets');
  const { srcDir = '.', options = {} } =
    declared.find(({ keyword }) => keyword === 'package') ?? {};
  const localPackages = Array.from(text.matchAll(/^require .* from ("[^\n]*")\s*$/gm), ([, path]) =>
    path!.replace(/"\s*\/\s*"/g, '/').replaceAll('"', ''),
  );
  return { srcDir, options, targets, localPackages, unread };
}
