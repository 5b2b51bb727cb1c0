/** Values and calls as Lean source, for a place where their type is known. */
import { joined } from './fold.js';
import { INVISIBLE } from './text.js';
import type {
  Constructor,
  FloatType,
  IntegerType,
  LeafType,
  Signature,
  StoredField,
  StoredSignature,
  Type,
  Variant,
} from './type.js';
import { floatOf, foldValue, partsOf, type Value } from './value.js';

interface Text {
  readonly text: string;
  /** Whether it needs no parentheses as an argument. */
  readonly isClosed: boolean;
}

const closed = (text: string): Text => ({ text, isClosed: true });
const open = (text: string): Text => ({ text, isClosed: false });
const operand = ({ text, isClosed }: Text): string => (isClosed ? text : `(${text})`);
const listed = (parts: readonly Text[]): string =>
  joined(
    parts.map(({ text }) => text),
    ', ',
  );

const PROOF = open('by decide');
const ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };

function quoted(text: string, quote: string): Text {
  const escape = (character: string): string => {
    // Lean has no escape past four digits.
    const code = character.charCodeAt(0).toString(16).padStart(4, '0');
    return ESCAPES[character] ?? (character.length === 1 ? `\\u${code}` : character);
  };
  const inner = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
  return closed(quote + inner.replace(INVISIBLE, escape) + quote);
}

function floatText(type: FloatType, bits: string): Text {
  const float = floatOf(type, bits);
  if (!Number.isFinite(float)) return open(`${Math.sign(float) || 0}.0 / 0.0`);
  const digits = String(Math.abs(float)).replace(/^\d+$/, '$&.0').replace('e+', 'e');
  return float < 0 || Object.is(float, -0) ? open(`-${digits}`) : closed(digits);
}

function leafText(type: LeafType, text: string): Text {
  if (type.kind === 'float') return floatText(type, text);
  if (type.kind === 'string') return quoted(text, '"');
  if (type.kind === 'char') return quoted(String.fromCodePoint(Number(text)), "'");
  // No numeral fits a `Fin` whose bound is another argument's, the only narrow type with no `max`.
  if (type.kind === 'integer' && !type.wide && !type.max) return closed(`⟨${text}, ${PROOF.text}⟩`);
  return text.startsWith('-') ? open(text) : closed(text);
}

function withProofs(written: readonly StoredField[], data: readonly Text[]): Text[] {
  let next = 0;
  return written.map(({ type }) => (type ? data[next++]! : PROOF));
}

function applied(head: string, { written }: Constructor, parts: readonly Text[]): Text {
  const words = parts.map((part, index) => argumentText(written[index]!, part));
  return words.length === 0 ? closed(head) : open(`${head} ${joined(words, ' ')}`);
}

function argumentText({ implicit, lean }: StoredField, part: Text): string {
  return implicit && lean ? `(${lean} := ${part.text})` : operand(part);
}

/** The full name of a constructor that is private to another module. Lean takes no shorter way to write it. */
export function privateName({ name }: Variant, { lean }: Constructor): string | undefined {
  const head = /^[^\s()✝]+(?=✝)/.exec(name)?.[0];
  return head && `${head}.${lean}`;
}

/** Without `isChecked`, it is for a reader, or for the model's own file. */
function textOf(root: Type, value: Value, isChecked = false): Text {
  return foldValue<Text>(root, value, {
    leaf: leafText,
    list: ({ form }, items) => {
      const list = `[${listed(items)}]`;
      if (form === 'set' || form === 'map') return closed(`{${listed(items)}}`);
      return closed({ list, array: `#${list}`, vector: `#v${list}`, bytes: `⟨#${list}⟩` }[form]);
    },
    variant: (type, ctor, data) => {
      const { form } = type;
      const parts = withProofs(ctor.written, data);
      if (form === 'unit' || form === 'tuple') return closed(`(${listed(parts)})`);
      if (form === 'subtype') return closed(`⟨${listed(parts)}⟩`);
      if (form === 'boolean' || form === 'option') return applied(ctor.name, ctor, parts);
      const head = isChecked && privateName(type, ctor);
      if (head) return applied(head, ctor, parts);
      if (form !== 'structure') return applied(`.${ctor.lean}`, ctor, parts);
      const fields = parts.map(({ text }, index) => `${ctor.written[index]!.lean} := ${text}`);
      return closed(fields.length > 0 ? `{ ${joined(fields, ', ')} }` : '{}');
    },
  });
}

export function leanText(type: Type, value: Value): string {
  return textOf(type, value).text;
}

/** As {@link leanText}, for a file of ours that Lean is to check. */
export function leanTerm(type: Type, value: Value): string {
  return textOf(type, value, true).text;
}

export function leanArguments({ input }: Signature, value: Value): string[] {
  return partsOf({ type: input, value }).map((part) => leanText(part.type, part.value));
}

export function leanCall({ input, stored }: Signature, value: Value): string {
  const data = partsOf({ type: input, value }).map((part) => textOf(part.type, part.value));
  return callWith(stored, withProofs(stored.parameters, data));
}

/** With a variable for each parameter, the proofs included. */
export function leanCallOn(stored: StoredSignature, variables: readonly string[]): string {
  return callWith(stored, variables.map(closed));
}

function callWith(stored: StoredSignature, parts: readonly Text[]): string {
  const words = stored.call.map((word) =>
    typeof word === 'string' ? word : argumentText(stored.parameters[word]!, parts[word]!),
  );
  return [stored.lean, ...words].join(' ');
}

function integerName({ min, max, wide }: IntegerType): string {
  if (max === undefined) return wide ? (min === undefined ? 'Int' : 'Nat') : 'Fin _';
  const count = BigInt(max) - BigInt(min ?? 0) + 1n;
  const bits = [8, 16, 32, 64].find((width) => count === 1n << BigInt(width));
  if (bits) return `${min === '0' ? 'UInt' : 'Int'}${bits}`;
  return wide ? `BitVec ${BigInt(max).toString(2).length}` : `Fin ${count}`;
}

export function withoutNamespaces(text: string): string {
  return text.replace(/[^\s().]+\./g, '');
}

/** For a message. Two types that have the same values, such as `Fin 256` and `UInt8`, read alike. */
export function leanTypeText(type: Type): string {
  if (type.kind === 'variant') return withoutNamespaces(type.name);
  if (type.kind === 'integer') return integerName(type);
  if (type.kind === 'float') return type.bits === 64 ? 'Float' : 'Float32';
  if (type.kind !== 'list') return type.kind === 'char' ? 'Char' : 'String';
  if (type.form === 'bytes') return 'ByteArray';
  const item = leanTypeText(type.item).replace(/^.* .*$/s, '($&)');
  if (type.form === 'set' || type.form === 'map') return `a ${type.form} of ${item}`;
  return `${{ list: 'List', array: 'Array', vector: 'Vector' }[type.form]} ${item}`;
}
