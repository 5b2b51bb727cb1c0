import { type Module, withoutComments } from '../lean/project.js';
import { contains, type ModuleReport } from '../lean/report.js';
import type { Problem } from './findings.js';
import { type Declaration, type Graph, isAuthoredTheorem, mentions } from './graph.js';
import type { Trust } from './trust.js';

const RECURSION_SUFFIX = '._unsafe_rec';

/** A way in which the code that runs for `target` is not its definition. */
interface Override {
  readonly kind: Problem['kind'];
  readonly target: string;
  readonly reason: string;
}

/** A local attribute leaves no trace, so any other command that names csimp may be one. */
function hasLocalCsimp({ source }: Module, { commands, constants }: ModuleReport): boolean {
  // Native Lean reports no commands.
  if (commands.length === 0) return /\b(?:local|scoped)\s+csimp\b/.test(withoutComments(source));
  return commands.some(
    ({ usesCsimp, range }) =>
      usesCsimp &&
      !constants.some(
        (other) => other.isCsimp && other.range && contains(range, other.range.start),
      ),
  );
}

function isCsimpLemma(graph: Graph, lemma: Declaration): boolean {
  if (lemma.isCsimp) return true;
  return [...graph.reports].some(
    ([module, report]) => graph.sees(module, lemma.module) && hasLocalCsimp(module, report),
  );
}

function overrideBy(graph: Graph, trust: Trust, declaration: Declaration): Override | undefined {
  const { name, userName, module, range, implementedBy, replaces } = declaration;
  if (implementedBy) {
    const code = graph.resolve(module, implementedBy);
    if (code?.isUnsafe && !code.range) {
      return { kind: 'unsafe', target: name, reason: 'it runs an unsafe term' };
    }
    return {
      kind: 'implemented_by',
      target: name,
      reason: `it runs as ${code?.userName ?? implementedBy}`,
    };
  }
  if (declaration.isExtern) {
    return { kind: 'extern', target: name, reason: 'it runs as foreign code' };
  }
  // One that is proved changes how the answer is computed, and not the answer.
  if (
    replaces &&
    range &&
    trust.proofOf(declaration) !== 'unjudged' &&
    !trust.isSound(declaration) &&
    isCsimpLemma(graph, declaration)
  ) {
    return {
      kind: 'csimp',
      target: replaces[0],
      reason: `${userName}, which is not proved, replaces it in compiled code`,
    };
  }
  if (!name.endsWith(RECURSION_SUFFIX)) return undefined;
  const target = name.slice(0, -RECURSION_SUFFIX.length);
  if (range) {
    return { kind: 'unsafe_rec', target, reason: `it runs as the hand-written ${userName}` };
  }
  // Lean makes one of these for every recursive definition; only `partial` hides the body.
  if (graph.resolve(module, target)?.kind !== 'opaque') return undefined;
  return {
    kind: 'partial',
    target,
    reason: 'it is partial, so proofs see nothing of the code that runs',
  };
}

type Reached = ReturnType<Graph['reach']>;

export interface ReachedOverride extends Omit<Problem, 'message'> {
  readonly chain: readonly string[];
  readonly reason: string;
}

/** The definitions among `reached`, or that they mention, whose compiled code may differ. */
export function overridesOf(graph: Graph, trust: Trust, reached: Reached): ReachedOverride[] {
  return graph.declarations.flatMap((cause): ReachedOverride[] => {
    const override = overrideBy(graph, trust, cause);
    if (!override) return [];
    const target = graph.resolve(cause.module, override.target);
    const isRelated = ({ module }: Declaration): boolean =>
      graph.sees(module, cause.module) || graph.sees(cause.module, module);
    const user =
      target ??
      [...reached.keys()].find(
        (other) => isRelated(other) && mentions(other).includes(override.target),
      );
    if (!user || !reached.has(user)) return [];
    const chain = [...graph.chain(reached, user), ...(target ? [] : [override.target])];
    const { kind, reason } = override;
    return [{ kind, declaration: chain.at(-1)!, ...graph.place(target ?? cause), reason, chain }];
  });
}

/** Those of the author's that a theorem is about, directly or not. */
export function compiledCodeProblems(graph: Graph, trust: Trust): Problem[] {
  const replacements = new Map(
    graph.declarations.flatMap(({ isCsimp, replaces }) => (isCsimp && replaces ? [replaces] : [])),
  );
  const runs = (from: Declaration): string[] =>
    mentions(from).flatMap((name) => [name, replacements.get(name) ?? name]);
  const reached = graph.reach(graph.own.filter(isAuthoredTheorem), runs);
  const files = new Set(graph.own.map(({ module }) => module.path));
  return overridesOf(graph, trust, reached)
    .filter(({ file }) => files.has(file))
    .map(({ reason, ...found }) => ({
      ...found,
      message: `${reason}, and a theorem is about it: ${found.chain.join(' → ')}`,
    }));
}
