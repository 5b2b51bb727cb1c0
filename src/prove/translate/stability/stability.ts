/** Whether what a definition uses outside itself is what was translated, when the port has loaded and ever after. */
import { relative } from 'node:path';
import { affects } from '../../../port/code/built-ins.js';
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Definition, Expression } from '../../tree/tree.js';
import type { Reference } from '../read/context.js';
import type { Source } from '../read/definitions.js';
import type { Bindings } from '../source/bindings.js';
import { placeOf, quoted, refuse } from '../source/refusal.js';
import { accessOn, callOf, codeIn, isStatic, wrapped } from '../source/syntax.js';
import { Flow } from './flow.js';
import { isObject } from './hold.js';
import type { LoadedPort } from './loaded.js';
import { Members } from './members.js';
import { type Tampering, tamperingIn } from './tampering.js';

/** What the compiler's own helpers call, for a target that has no spread in objects. */
const IN_OLD_SPREADS = [
  ...['Object.assign', 'Object.getOwnPropertySymbols'],
  ...['Array.prototype.slice', 'Array.prototype.concat', 'Array.prototype.indexOf'],
];

/** Whether all that is an object in `data` is frozen as `node` makes it, before any code can get to it. */
function isBornFrozen(node: Expression, data: unknown): boolean {
  if (!isObject(data)) return true;
  if (node.kind === 'constant') return isFrozen(node.definition, data);
  if (node.kind !== 'operation' || node.name !== 'freeze') return false;
  const made = node.operands[0]!;
  if (made.kind !== 'array' && made.kind !== 'object') return false;
  const own = Object.entries(data).filter(([, part]) => isObject(part));
  const parts =
    made.kind === 'array'
      ? made.items.map(({ value, isSpread }, place) => ({
          key: isSpread ? undefined : String(place),
          value,
        }))
      : made.properties;
  const isWrittenOut = parts.every(({ key }) => typeof key === 'string');
  return own.every(([name, part]) => {
    const given = isWrittenOut && parts.findLast(({ key }) => key === name);
    return given && isBornFrozen(given.value, part);
  });
}

function isFrozen({ code: { body } }: Definition, data: unknown): boolean {
  return body[0]?.kind === 'return' && isBornFrozen(body[0].value, data);
}

export class Stability {
  private readonly tampering: readonly Tampering[];
  private readonly members: Members;
  private readonly flows = new Map<TS.Symbol, Flow>();

  constructor(
    private readonly bindings: Bindings,
    private readonly loaded: LoadedPort,
  ) {
    this.tampering = tamperingIn(bindings);
    this.members = new Members(bindings);
  }

  private flowOf(symbol: TS.Symbol, objects: readonly object[]): Flow {
    const flow = new Flow(this.bindings, this.members);
    flow.start(symbol, objects);
    return flow;
  }

  private admit(
    definition: Definition,
    name: string,
    { unsafe, exposure }: Flow,
    advice?: string,
  ): void {
    if (unsafe) refuse(unsafe, `${quoted(unsafe)}, which could change \`${name}\``, advice);
    if (!exposure) return;
    const { file, line } = placeOf(exposure);
    const assumption = `nothing writes to \`${name}\`, which other code can reach through ${relative('.', file)}:${line}`;
    if (!definition.assumptions.includes(assumption)) definition.assumptions.push(assumption);
  }

  /** @throws Refusal unless the name goes on standing for what it did once the port had loaded. */
  keepsName(user: Definition, symbol: TS.Symbol): void {
    const [write] = this.bindings.writesTo(symbol);
    if (write) refuse(write, `\`${symbol.name}\`, which is mutable state outside the function`);
    if (!this.flows.has(symbol)) this.flows.set(symbol, this.flowOf(symbol, []));
    this.admit(user, symbol.name, this.flows.get(symbol)!);
  }

  /** @throws Refusal unless no code of the port's gets hold of a class, or of its prototype, to change a method. */
  private keepsMembers(symbol: TS.Symbol): void {
    const { bindings } = this;
    const isPlainUse = (use: TS.Node): boolean => {
      const [{ parent }, access] = [wrapped(use), accessOn(use)];
      if (ts.isNewExpression(parent)) return parent.expression === wrapped(use);
      if (ts.isBinaryExpression(parent)) return parent.operatorToken.getText() === 'instanceof';
      return ts.isExportAssignment(parent) || (!!access && !!callOf(access));
    };
    const isStaticThis = (node: TS.Node): boolean => {
      const owner =
        node.kind === ts.SyntaxKind.ThisKeyword && ts.findAncestor(node, ts.isClassElement);
      return !!owner && (isStatic(owner) || ts.isClassStaticBlockDeclaration(owner));
    };
    const use =
      bindings.usesOf(symbol).find((one) => !isPlainUse(one)) ??
      [...codeIn(symbol.valueDeclaration!)].find(isStaticThis);
    if (use) {
      refuse(use, `${quoted(use)} in a way that could change a method of \`${symbol.name}\``);
    }
  }

  private checkReference(user: Definition, reference: Reference): void {
    const { node, symbol, meaning } = reference;
    // That it cannot be translated is the plainer reason.
    if (typeof meaning === 'object' && 'code' in meaning && meaning.code.body.length === 0) return;
    const called = typeof meaning === 'object' && 'method' in meaning ? meaning.method : undefined;
    if (called?.code.body.length === 0) return;
    this.keepsName(user, symbol);
    if (symbol.flags & ts.SymbolFlags.Class && meaning !== 'an error class') {
      this.keepsMembers(symbol);
    }
    if (typeof meaning === 'object' && 'regex' in meaning) {
      const { unsafe } = this.flowOf(symbol, [/(?:)/]);
      if (unsafe) refuse(unsafe, `${quoted(unsafe)}, which could change \`${symbol.name}\``);
    }
    if (!this.loaded.confirms(reference)) {
      refuse(node, `${quoted(node)}, which in the loaded port is not what its declaration says`);
    }
  }

  /** @throws Refusal */
  checkUses(definition: Definition, { node, references, builtIns }: Source): void {
    const used = [...builtIns, ...(this.bindings.hasSpread(node) ? [] : IN_OLD_SPREADS)];
    const tampering = this.tampering.find(({ path }) => affects(path, used))?.node;
    if (tampering) refuse(tampering, `${quoted(tampering)} in a way that could change a built-in`);
    const changed = this.loaded.changedBuiltIns.find((path) => affects(path, used));
    if (changed) refuse(node, `\`${changed}\`, a built-in that loading the port changes`);
    for (const reference of references) this.checkReference(definition, reference);
  }

  /** For a constant, once its uses have noted what it is in the loaded port. @throws Refusal */
  checkValue(constant: Definition, { symbol }: Source): void {
    const open = constant.loaded.filter((data) => !isFrozen(constant, data));
    if (open.length === 0) return;
    const advice = 'make it, and each object in it, with `Object.freeze`';
    this.admit(constant, constant.name, this.flowOf(symbol!, open.filter(isObject)), advice);
  }
}
