/** Regular expressions. One is no value here: it is read where a method is given it. */
import { type AST, parseRegExpLiteral, visitRegExpAST } from '@eslint-community/regexpp';
import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Expression, Pattern } from '../../../tree/tree.js';
import { quoted, refuse } from '../../source/refusal.js';
import { unwrapped } from '../../source/syntax.js';
import { at, type Context } from '../context.js';

const UNITS = 0x10000;
const [FIRST_SURROGATE, AFTER_SURROGATES] = [0xd800, 0xe000];

/** Where `Units.lean` keeps the surrogates. */
const SURROGATE_OFFSET = 0x100000;

export interface Regex {
  readonly expression: Expression;
  readonly groups: number;
  readonly isGlobal: boolean;
  readonly mayBeEmpty: boolean;
  /** It is kept in a constant, and so is its `lastIndex`. */
  readonly isShared: boolean;
}

/** The engine itself says which units a class takes, with its flags. */
function classOf(source: string, flags: string): Pattern {
  const regex = new RegExp(`^${source}$`, flags);
  const takes = (code: number): boolean => regex.test(String.fromCharCode(code));
  // A class that takes the surrogates is written by what it leaves out, which is what a proof can use.
  const isInside = !takes(FIRST_SURROGATE);
  const ranges: [number, number][] = [];
  for (let code = 0; code < UNITS; code++) {
    if (takes(code) !== isInside) continue;
    const isSurrogate = code >= FIRST_SURROGATE && code < AFTER_SURROGATES;
    const [held, last] = [isSurrogate ? code + SURROGATE_OFFSET : code, ranges.at(-1)];
    if (last?.[1] === held - 1) last[1] = held;
    else ranges.push([held, held]);
  }
  return { kind: 'unit', isInside, ranges };
}

class PatternReader {
  readonly groups: AST.CapturingGroup[] = [];

  constructor(
    private readonly node: TS.Node,
    private readonly literal: AST.RegExpLiteral,
  ) {
    visitRegExpAST(literal, { onCapturingGroupEnter: (group) => this.groups.push(group) });
  }

  alternatives(all: readonly AST.Alternative[]): Pattern {
    const sequence = ({ elements }: AST.Alternative): Pattern =>
      elements.length === 0
        ? { kind: 'empty' }
        : elements
            .map((one) => this.element(one))
            .reduceRight((second, first) => ({ kind: 'both', first, second }));
    return all.map(sequence).reduceRight((second, first) => ({ kind: 'either', first, second }));
  }

  private element(element: AST.Element): Pattern {
    const { ignoreCase, dotAll } = this.literal.flags;
    const flags = `${ignoreCase ? 'i' : ''}${dotAll ? 's' : ''}`;
    const unsupported = (): never =>
      refuse(this.node, `\`${element.raw}\` in a regular expression`);
    // Beyond ASCII, case depends on the engine's version of Unicode.
    if (ignoreCase && /[^ -~]|\\[ux]|\\[0-7]{3}/.test(element.raw)) unsupported();
    switch (element.type) {
      case 'Character':
        return classOf(`\\u${element.value.toString(16).padStart(4, '0')}`, flags);
      case 'CharacterClass':
      case 'CharacterSet':
        return classOf(element.raw, flags);
      case 'Group':
        return element.modifiers ? unsupported() : this.alternatives(element.alternatives);
      case 'CapturingGroup': {
        if (element.name !== null) unsupported();
        const number = this.groups.indexOf(element) + 1;
        return { kind: 'group', number, inner: this.alternatives(element.alternatives) };
      }
      case 'Quantifier': {
        const { min: least, max: most, greedy: isGreedy } = element;
        return { kind: 'repeated', inner: this.element(element.element), least, most, isGreedy };
      }
      case 'Backreference':
        return typeof element.ref === 'number' && !ignoreCase
          ? { kind: 'again', number: element.ref }
          : unsupported();
      case 'Assertion':
        if (element.kind === 'word') return { kind: 'boundary', isWanted: !element.negate };
        if (element.kind === 'start') return { kind: 'start' };
        if (element.kind === 'end') return { kind: 'finish' };
        if (element.kind !== 'lookahead') return unsupported();
        return {
          kind: 'ahead',
          isWanted: !element.negate,
          inner: this.alternatives(element.alternatives),
        };
      default:
        return unsupported();
    }
  }
}

function mayBeEmpty(pattern: Pattern): boolean {
  if (pattern.kind === 'both') return mayBeEmpty(pattern.first) && mayBeEmpty(pattern.second);
  if (pattern.kind === 'either') return mayBeEmpty(pattern.first) || mayBeEmpty(pattern.second);
  if (pattern.kind === 'repeated') return pattern.least === 0 || mayBeEmpty(pattern.inner);
  return pattern.kind === 'group' ? mayBeEmpty(pattern.inner) : pattern.kind !== 'unit';
}

/** The text of a literal, also as `new RegExp(/…/)` or `new RegExp('…')`. */
export function regexIn(context: Context, expression: TS.Expression): string | undefined {
  const node = unwrapped(expression);
  if (ts.isRegularExpressionLiteral(node)) return node.text;
  if (!ts.isNewExpression(node) || context.bindings.globalName(node.expression) !== 'RegExp') {
    return undefined;
  }
  const all = node.arguments ?? ts.factory.createNodeArray();
  if (all.length === 1 && ts.isRegularExpressionLiteral(all[0]!)) return all[0].text;
  if (!all.every(ts.isStringLiteralLike)) refuse(node, 'a regular expression that is computed');
  try {
    return String(new RegExp(all[0]?.text ?? '', all[1]?.text));
  } catch {
    return refuse(node, `${quoted(node)}, which is no regular expression`);
  }
}

/** As the engine writes it, with its flags in order. */
function canonical(text: string): string {
  const end = text.lastIndexOf('/');
  return String(new RegExp(text.slice(1, end), text.slice(end + 1)));
}

/** The text of the constant that a name stands for. */
function regexNamed(context: Context, node: TS.Expression): string | undefined {
  const symbol = context.bindings.symbolOf(node);
  const declaration = symbol?.valueDeclaration;
  const isConstant =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  const text = isConstant && declaration.initializer && regexIn(context, declaration.initializer);
  if (!text) return undefined;
  if (!ts.findAncestor(declaration, ts.isFunctionLike)) {
    context.bindings.refuseForeign(declaration, node);
    context.references.push({ node, symbol: symbol, meaning: { regex: canonical(text) } });
  } else if (
    node.pos < declaration.end ||
    ts.isCaseOrDefaultClause(declaration.parent.parent.parent)
  ) {
    refuse(node, `${quoted(node)} before it has a value`);
  }
  return text;
}

export function regexOf(
  context: Context,
  expression: TS.Expression | undefined,
): Regex | undefined {
  const node = expression && unwrapped(expression);
  const own = node && regexIn(context, node);
  const text = node && (own ?? regexNamed(context, node));
  if (!text) return undefined;
  context.builtIns.add('RegExp.prototype');
  const literal = parseRegExpLiteral(text);
  const [flag] = /[^gis]/.exec(literal.flags.raw) ?? [];
  if (flag) refuse(node, `a regular expression with the flag \`${flag}\``);
  const reader = new PatternReader(node, literal);
  const [pattern, isGlobal] = [
    reader.alternatives(literal.pattern.alternatives),
    literal.flags.global,
  ];
  return {
    expression: at(node, { kind: 'pattern', pattern, isGlobal }),
    groups: reader.groups.length,
    isGlobal,
    mayBeEmpty: mayBeEmpty(pattern),
    isShared: !own,
  };
}
