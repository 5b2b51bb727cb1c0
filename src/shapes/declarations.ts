/** The model's types as TypeScript source. */
import { dispatchSignature } from '../values/machine-step.js';
import type { ModelFunction } from '../values/model-function.js';
import { type Integers, isNumber } from '../values/dialect.js';
import { withoutNamespaces } from '../values/lean-text.js';
import { isIdentifier, keyText, scalarText } from '../values/text.js';
import {
  type Constructor,
  fieldsOf,
  isNullable,
  type ListType,
  type Type,
  type Variant,
} from '../values/type.js';

const OUR_NAMES = [
  'Implementation',
  'Array',
  'Map',
  'Set',
  'Uint8Array',
  'Promise',
  'Record',
  'Object',
];

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof var void
  while with yield`.split(/\s+/),
);

/** `Shop.Tree Int` as `TreeInt`. */
function plainName(name: string): string {
  const words = withoutNamespaces(name).match(/[A-Za-z0-9]+/g) ?? [];
  const joined = words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
  return /^[A-Z]/.test(joined) ? joined : `Type${joined}`;
}

function comment(text: string): string {
  return `/** ${scalarText(text).slice(1, -1).replaceAll('*/', '*\\/')} */`;
}

export class Declarations {
  private readonly named = new Map<string, { name: string; type: Variant }>();

  constructor(private readonly integers: Integers) {}

  private nameOf(type: Variant): string {
    // Each function has its own copy of a type.
    const shape = type.constructors.map(({ name, fields }) => [name, fields.map(({ key }) => key)]);
    const key = JSON.stringify([type.name, shape]);
    if (!this.named.has(key)) {
      const taken = [...OUR_NAMES, ...Array.from(this.named.values(), ({ name }) => name)];
      let name = plainName(type.name);
      while (taken.includes(name)) name += '_';
      this.named.set(key, { name, type });
    }
    return this.named.get(key)!.name;
  }

  private list({ form, item }: ListType): string {
    if (form === 'bytes') return 'Uint8Array';
    const text = this.of(item);
    if (form === 'map') {
      return `Map<${fieldsOf(item as Variant)
        .map(({ type }) => this.of(type))
        .join(', ')}>`;
    }
    if (form === 'set') return `Set<${text}>`;
    return text.includes('|') ? `(${text})[]` : `${text}[]`;
  }

  of(type: Type): string {
    if (type.kind === 'integer') return isNumber(type, this.integers) ? 'number' : 'bigint';
    if (type.kind === 'list') return this.list(type);
    if (type.kind !== 'variant') return type.kind === 'float' ? 'number' : 'string';
    if (type.form === 'boolean') return 'boolean';
    if (type.form === 'unit') return 'null';
    if (type.form === 'subtype') return this.of(fieldsOf(type)[0]!.type);
    if (type.form === 'tuple') {
      return `[${fieldsOf(type)
        .map((field) => this.of(field.type))
        .join(', ')}]`;
    }
    if (type.form !== 'option') return this.nameOf(type);
    const inner = type.constructors[1]!.fields[0]!.type;
    return `${isNullable(inner) ? `{ some: ${this.of(inner)} }` : this.of(inner)} | null`;
  }

  private definition({ form, constructors }: Variant): string {
    const members = ({ fields }: Constructor): string[] =>
      fields.map(({ key, type }) => `${keyText(key)}: ${this.of(type)}`);
    if (form === 'structure') {
      const lines = members(constructors[0]!).map((member) => `  ${member};\n`);
      return lines.length > 0 ? ` {\n${lines.join('')}}` : ' Record<string, never>';
    }
    const options = constructors.map((ctor) =>
      form === 'enum'
        ? scalarText(ctor.name)
        : `{ ${[`kind: ${scalarText(ctor.name)}`, ...members(ctor)].join('; ')} }`,
    );
    return options.length > 0 ? options.map((option) => `\n  | ${option}`).join('') : ' never';
  }

  private machine({ name, export: exported, signature }: ModelFunction): string {
    const dispatch = dispatchSignature(signature);
    const [parameters, result] = [this.parameters(dispatch.input), this.of(dispatch.result)];
    const step = `(${parameters}) => ${result} | Promise<${result}>`;
    return signature.stored.machine!.isStateful
      ? `  ${comment(name)}\n  ${keyText(exported)}: () => ${step};\n`
      : '';
  }

  parameters(input: Variant): string {
    const texts = fieldsOf(input).map(({ key, type }, index) => {
      const isUsable = isIdentifier(key) && !RESERVED.has(key) && !/^_\d/.test(key);
      return `${isUsable ? key : `_${index}`}: ${this.of(type)}`;
    });
    return texts.join(', ');
  }

  /** Each type that has been named so far, and those that it names in turn. */
  definitions(): { lean: string; text: string }[] {
    const found = [];
    for (const { name, type } of this.named.values()) {
      found.push({ lean: type.name, text: `type ${name} =${this.definition(type)};` });
    }
    return found;
  }

  member(modelFunction: ModelFunction): string {
    const {
      name,
      export: exported,
      signature: { input, result, state },
    } = modelFunction;
    if (state) return this.machine(modelFunction);
    const parameters = this.parameters(input);
    const answer = this.of(result) + (isNullable(result) ? ' | undefined' : '');
    const arrow = `(${parameters}) => ${answer} | Promise<${answer}>`;
    return `  ${comment(name)}\n  ${keyText(exported)}: ${parameters.length > 0 ? arrow : `${answer} | (${arrow})`};\n`;
  }
}

export function declarationsOf(
  modelFunctions: readonly ModelFunction[],
  integers: Integers,
): string {
  const declarations = new Declarations(integers);
  const members = modelFunctions.map((modelFunction) => declarations.member(modelFunction));
  const types = declarations
    .definitions()
    .map(({ lean, text }) => `${comment(lean)}\nexport ${text}\n`);
  const heading = '// Written by `godel-mirror model export`. Export again rather than edit it.\n';
  return [heading, ...types, `export interface Implementation {\n${members.join('')}}\n`].join(
    '\n',
  );
}
