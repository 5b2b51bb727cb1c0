/** Where the port's own files could change a built-in after loading, when nothing compares them any more. */
import { builtInHolders } from '../../../port/code/built-ins.js';
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Bindings } from '../source/bindings.js';
import { accessOn, isAccess, isWritten, wrapped } from '../source/syntax.js';

export interface Tampering {
  readonly node: TS.Node;
  /** Of what may change, with all that is under it. It is empty for the global object. */
  readonly path: string;
}

const THE_GLOBAL = /^(?:globalThis|global|window|self)$/;
const TO_A_PROTOTYPE = /\b(?:__proto__|getPrototypeOf|constructor)\b/;
const HOLDERS = new Set(['', ...builtInHolders().keys()]);

/** Whether it is only called, tested or compared here, so that nothing else gets hold of it. */
function isOnlyUsed(node: TS.Node): boolean {
  const whole = wrapped(node);
  const { parent } = whole;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    // As in `texts.map(Number)`.
    const { expression: callee } = parent;
    return (
      callee === whole ||
      (ts.isPropertyAccessExpression(callee) && /^(?:map|from)$/.test(callee.name.text))
    );
  }
  if (ts.isBinaryExpression(parent)) {
    return /^(?:[=!]==?|instanceof|in)$/.test(parent.operatorToken.getText());
  }
  return ts.isTypeOfExpression(parent) || ts.isExpressionWithTypeArguments(parent);
}

/** `node` is the built-in at `path`. */
function tamperingAt(node: TS.Node, path: string): Tampering | undefined {
  if (isWritten(node)) return { node, path };
  if (!HOLDERS.has(path)) return undefined;
  const access = accessOn(node);
  if (!access) return isOnlyUsed(node) ? undefined : { node, path };
  if (ts.isElementAccessExpression(access)) {
    // Which member it takes is not known.
    const isRead = !isWritten(access) && (path === 'Math' || isOnlyUsed(access));
    return isRead ? undefined : { node, path };
  }
  const { text } = access.name;
  return tamperingAt(access, path ? `${path}.${text}` : THE_GLOBAL.test(text) ? '' : text);
}

export function tamperingIn(bindings: Bindings): Tampering[] {
  return bindings.code.flatMap((node) => {
    const name = bindings.isUse(node) ? bindings.globalName(node) : undefined;
    const writesPrototype =
      isAccess(node) && isWritten(node) && TO_A_PROTOTYPE.test(node.expression.getText());
    if (name === 'eval' || ts.isWithStatement(node) || writesPrototype) return { node, path: '' };
    return (name && tamperingAt(node, THE_GLOBAL.test(name) ? '' : name)) || [];
  });
}
