/** From the compiler's types to those of `port-type.ts`. */
import { ts, type TS } from '../compiler.js';
import {
  ANY,
  type CallType,
  type Declared,
  type Member,
  membersWithin,
  type ObjectMember,
  type Parameter,
  type PortType,
  type Property,
  unionOf,
} from './port-type.js';
import { lostImports, propertiesRead } from './sources.js';

const { ModifierFlags, SymbolFlags, TypeFlags } = ts;

/** A generic type can unfold for ever. */
const MAX_DEPTH = 40;
const MAX_OBJECTS = 20_000;

/** A library's functions are read only this near to the module: as exports, or as their members. */
const EXPORT_DEPTH = 2;

const NUMBER: Member = { kind: 'number' };
const BIGINT: Member = { kind: 'bigint' };
const STRING: Member = { kind: 'string' };
const UNTYPED: PortType = [{ kind: 'any', silence: { cause: 'it has no types' } }];
const UNSAID: CallType = {
  parameters: [{ type: UNTYPED, isOptional: true, isRest: true }],
  result: UNTYPED,
  isInferred: true,
};

const LIBRARY_KINDS: Partial<Record<string, 'array' | 'set' | 'promise' | 'map'>> = {
  ArrayLike: 'array',
  Iterable: 'array',
  Map: 'map',
  Promise: 'promise',
  PromiseLike: 'promise',
  ReadonlyMap: 'map',
  ReadonlySet: 'set',
  Set: 'set',
};

function isInPackage({ declarations = [] }: TS.Symbol): boolean {
  return declarations.some((node) => node.getSourceFile().fileName.includes('/node_modules/'));
}

function isHidden({ name, valueDeclaration: node }: TS.Symbol): boolean {
  const flags = node ? ts.getCombinedModifierFlags(node) : ModifierFlags.None;
  return (flags & ModifierFlags.NonPublicAccessibilityModifier) !== 0 || name.startsWith('#');
}

function isPrototype({ flags }: TS.Symbol): boolean {
  return (flags & SymbolFlags.Prototype) !== 0;
}

function isUntypedJavaScript(node: TS.SignatureDeclaration): boolean {
  return (
    (node.flags & ts.NodeFlags.JavaScriptFile) !== 0 &&
    !ts.getJSDocReturnType(node) &&
    !ts.getJSDocType(node) &&
    !node.parameters.some((parameter) => ts.getJSDocType(parameter))
  );
}

export class Describer {
  /** Whether some type could not be found. */
  hasMissing = false;
  private readonly known = new Map<TS.Type, Member>();
  private readonly checker: TS.TypeChecker;
  private depth = 0;
  private readNames: ReadonlySet<string> | undefined;

  constructor(private readonly program: TS.Program) {
    this.checker = program.getTypeChecker();
  }

  typeOf(type: TS.Type): PortType {
    if (type.flags & TypeFlags.Never) return [];
    if (type.isUnion()) return unionOf(type.types.map((member) => this.typeOf(member)));
    if (type.flags & TypeFlags.InstantiableNonPrimitive) {
      const bound = this.checker.getBaseConstraintOfType(type);
      return bound && bound !== type ? this.typeOf(bound) : ANY;
    }
    // A brand, as in `number & { __brand: 'cents' }`, is not there at run time.
    const unbranded =
      type.isIntersection() &&
      type.types.find((part) => this.scalarOf(part) ?? this.checker.isArrayLikeType(part));
    if (unbranded && !(unbranded.flags & TypeFlags.NonPrimitive)) return this.typeOf(unbranded);
    if (!this.known.has(type)) {
      // It is known before it is filled in, since it may hold itself.
      const member = {} as Member;
      this.known.set(type, member);
      this.depth++;
      Object.assign(member, this.scalarOf(type) ?? this.compoundOf(type));
      this.depth--;
    }
    return [this.known.get(type)!];
  }

  private silent(type: TS.Type): Member {
    const cause = `its type \`${this.checker.typeToString(type)}\` says nothing`;
    return { kind: 'any', silence: { cause } };
  }

  private missing({ aliasSymbol }: TS.Type): Member {
    this.hasMissing = true;
    const imports = lostImports(this.program, aliasSymbol?.name).join(' or ');
    const what = aliasSymbol ? `its type \`${aliasSymbol.name}\`` : 'one of its types';
    const cause = `${what} was not found${imports && `, nor was the import ${imports}`}`;
    return { kind: 'any', silence: { cause, isMissing: true } };
  }

  private scalarOf(type: TS.Type): Member | undefined {
    const { flags } = type;
    if (flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive)) {
      if (type.aliasSymbol?.name === 'Buffer') return { kind: 'bytes', name: 'Buffer' };
      const { intrinsicName = '' } = type as { intrinsicName?: string };
      return /error|unresolved/.test(intrinsicName) ? this.missing(type) : this.silent(type);
    }
    if (type.isLiteral()) {
      const { value, symbol } = type;
      if (typeof value === 'object') {
        return { kind: 'literal', value: BigInt(value.base10Value) * (value.negative ? -1n : 1n) };
      }
      const node = flags & TypeFlags.EnumLiteral ? symbol.valueDeclaration : undefined;
      const named = node && ts.isEnumMember(node) && node.parent.name.text;
      return {
        kind: 'literal',
        value,
        ...(named && { named: { owner: named, name: symbol.name } }),
      };
    }
    if (flags & TypeFlags.BooleanLiteral) {
      return { kind: 'literal', value: this.checker.typeToString(type) === 'true' };
    }
    if (flags & TypeFlags.Null) return { kind: 'literal', value: null };
    if (flags & TypeFlags.VoidLike) return { kind: 'literal', value: undefined };
    if (flags & TypeFlags.NumberLike) return NUMBER;
    if (flags & TypeFlags.BigIntLike) return BIGINT;
    if (flags & TypeFlags.StringLike) return STRING;
    return flags & TypeFlags.ESSymbolLike ? { kind: 'other', name: 'symbol' } : undefined;
  }

  private compoundOf(type: TS.Type): Member {
    const { checker } = this;
    const symbol = type.getSymbol();
    const name = type.aliasSymbol?.name ?? (symbol?.name.startsWith('__') ? '' : symbol?.name);
    const other = { kind: 'other', name: name || 'a type too large to read' } as const;
    if (this.depth > MAX_DEPTH || this.known.size > MAX_OBJECTS) return other;
    if (symbol?.name === 'Uint8Array' || symbol?.name === 'Buffer') {
      return { kind: 'bytes', name: symbol.name };
    }
    if (checker.isTupleType(type)) return this.tupleOf(type as TS.TupleTypeReference);
    if (checker.isArrayLikeType(type)) {
      // The compiler takes some types for arrays that it has no item type for.
      const item = type.getNumberIndexType();
      return { kind: 'array', item: item ? this.typeOf(item) : ANY, least: 0 };
    }
    const isInterface =
      !!symbol && (symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class)) > 0;
    const isStandard = symbol?.declarations?.some((node) =>
      this.program.isSourceFileDefaultLibrary(node.getSourceFile()),
    );
    const isCallable = type.getCallSignatures().length > 0;
    if (isInterface && isStandard && !isCallable) {
      const kind = LIBRARY_KINDS[symbol.name];
      if (!kind) return other;
      const [item, value] = checker.getTypeArguments(type as TS.TypeReference).map(this.described);
      if (kind === 'map') return { kind, key: item!, value: value! };
      return kind === 'array'
        ? { kind, item: item!, least: 0, isIterable: true }
        : { kind, item: item! };
    }
    const [index] = checker.getIndexInfosOfType(type);
    const symbols = checker.getPropertiesOfType(type);
    if (symbols.length === 0 && index) {
      return { kind: 'record', key: this.typeOf(index.keyType), value: this.typeOf(index.type) };
    }
    if (symbols.length === 0 && !isCallable && !isInterface) return this.silent(type);
    return this.objectOf(type, name || undefined, symbols);
  }

  private readonly described = (type: TS.Type): PortType => this.typeOf(type);

  private tupleOf(type: TS.TupleTypeReference): Member {
    const { minLength, elementFlags } = type.target;
    const items = this.checker.getTypeArguments(type).slice(0, elementFlags.length);
    return elementFlags.some((flags) => flags & ts.ElementFlags.Variable)
      ? { kind: 'array', item: unionOf(items.map(this.described)), least: minLength }
      : { kind: 'tuple', items: items.map(this.described) };
  }

  private objectOf(type: TS.Type, name: string | undefined, all: TS.Symbol[]): ObjectMember {
    const { flags = SymbolFlags.None } = type.getSymbol() ?? {};
    const isMadeByClass = (flags & SymbolFlags.Class) !== 0 && !all.some(isPrototype);
    const isMethod = (symbol: TS.Symbol): boolean =>
      isMadeByClass && (symbol.flags & SymbolFlags.Method) !== 0;
    const hasBehaviour = (symbol: TS.Symbol): boolean =>
      isMethod(symbol) || isHidden(symbol) || (symbol.flags & SymbolFlags.Accessor) !== 0;
    const signatures = type.getCallSignatures();
    const roles = [
      ['function', signatures.length > 0],
      ['class', all.some(isPrototype)],
      ['enum', flags & SymbolFlags.Enum],
      ['instance', isMadeByClass && all.some(hasBehaviour)],
      ['namespace', !isMadeByClass && flags & SymbolFlags.Module],
    ] as const;
    const role = roles.find(([, holds]) => holds)?.[0] ?? 'data';
    // A library's objects lead to the whole of the library.
    const isWanted = (symbol: TS.Symbol | undefined): boolean =>
      this.depth <= EXPORT_DEPTH + 1 || !symbol || !isInPackage(symbol);
    const isBare = role !== 'data' && role !== 'instance' && !isWanted(type.getSymbol());
    const shown = all.filter(
      (symbol) =>
        !isBare &&
        !isMethod(symbol) &&
        !isHidden(symbol) &&
        !isPrototype(symbol) &&
        !(symbol.escapedName as string).startsWith('__@'),
    );
    return {
      kind: 'object',
      name,
      role,
      calls: isBare ? [] : signatures.map((signature) => this.callOf(signature)),
      properties: shown.map((symbol) => this.propertyOf(symbol)),
    };
  }

  /** Through any re-export, and through the shorthand of `{ total }`. */
  private declarationOf(symbol: TS.Symbol): Declared | undefined {
    const { checker } = this;
    const own = symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const node = own.valueDeclaration;
    const inner =
      node &&
      ts.isShorthandPropertyAssignment(node) &&
      checker.getShorthandAssignmentValueSymbol(node);
    if (inner) return this.declarationOf(inner);
    const name = ts.getNameOfDeclaration(node);
    return name && ts.isIdentifier(name)
      ? { path: name.getSourceFile().fileName, name: name.text }
      : undefined;
  }

  private propertyOf(symbol: TS.Symbol): Property {
    const type = this.checker.getTypeOfSymbol(symbol);
    const isOptional = (symbol.flags & SymbolFlags.Optional) !== 0;
    // Under `exactOptionalPropertyTypes`, a `?` adds another `undefined` than the one that is written.
    const takesUndefined = type.isUnion() && type.types.includes(this.checker.getUndefinedType());
    return {
      name: symbol.name,
      type: this.typeOf(type),
      isOptional,
      isExact:
        isOptional &&
        !takesUndefined &&
        !!this.program.getCompilerOptions().exactOptionalPropertyTypes,
      ...(type.getCallSignatures().length > 0 && { declared: this.declarationOf(symbol) }),
      isRead: (this.readNames ??= propertiesRead(this.program)).has(symbol.name),
    };
  }

  private parametersOf(symbol: TS.Symbol): Parameter[] {
    const declared = this.checker.getTypeOfSymbol(symbol);
    const type = this.typeOf(declared);
    const node = symbol.valueDeclaration;
    if (!node || !ts.isParameter(node)) return [{ name: symbol.name, type, isOptional: false }];
    if (node.dotDotDotToken) {
      const [list] = type;
      if (list?.kind === 'tuple') {
        return list.items.map((one) => ({ type: one, isOptional: false }));
      }
      return [
        {
          name: symbol.name,
          type: list?.kind === 'array' ? list.item : ANY,
          isOptional: true,
          isRest: true,
        },
      ];
    }
    const isOptional = this.checker.isOptionalParameter(node);
    if (ts.isIdentifier(node.name)) {
      // Inside the function, a parameter with a default is never undefined.
      const outside = node.initializer ? this.typeOf(this.checker.getUndefinedType()) : [];
      const hasDefault = !!node.initializer;
      return [{ name: symbol.name, type: unionOf([type, outside]), isOptional, hasDefault }];
    }
    // A pattern without a type has the type of the pattern, which says only what is used.
    const isBare = !node.type && membersWithin(type).some(({ kind }) => kind === 'any');
    return [{ type: isBare ? UNTYPED : type, isOptional }];
  }

  private callOf(signature: TS.Signature): CallType {
    const node = signature.getDeclaration() as TS.SignatureDeclaration | undefined;
    if (node && isUntypedJavaScript(node)) return UNSAID;
    return {
      parameters: signature.parameters.flatMap((symbol) => this.parametersOf(symbol)),
      result: this.typeOf(signature.getReturnType()),
      isInferred: !!node && !node.type && !ts.getJSDocReturnType(node),
    };
  }
}
