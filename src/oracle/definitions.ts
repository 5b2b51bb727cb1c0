import { resolve } from 'node:path';
import { withoutComments } from '../lean/project.js';
import { overridesOf } from '../audit/compiled-code.js';
import { type Declaration, type Graph, isAuthored, uses } from '../audit/graph.js';
import type { Trust } from '../audit/trust.js';
import { contains, linesIn } from '../lean/report.js';
import type { Pairable, StoredFunction, Trait } from '../values/model-function.js';

/** What the oracle says of each definition, by its name. */
export interface Purposes {
  /** What it is for, if it is not an ordinary one. */
  readonly roles: Readonly<
    Record<string, 'instance' | 'proof' | 'syntax' | 'type' | 'proposition' | null>
  >;
  /** The constants in the type of its result. */
  readonly gives: Readonly<Record<string, readonly string[]>>;
}

export interface Definition extends Pairable {
  readonly declaration: Declaration;
  /** The constants in the type of its result. */
  readonly gives: readonly string[];
  readonly isProposition: boolean;
}

const TRAITS: Readonly<Record<Trait, RegExp>> = {
  division: /^(?:Nat|Int)\.(?:inst|[eft])?(?:div|mod)/i,
  'signed-division': /^Int\.(?:inst|[ef])(?:div|mod)/i,
  'nat-subtraction': /^(?:instSubNat|Nat\.sub|Nat\.pred)$/,
  sorting: /sort/i,
};

/** In a `module` everything is private unless it says otherwise, which is no wish to hide it. */
function isMarkedPrivate({ name, userName, module, range }: Declaration): boolean {
  if (name === userName) return false;
  return /^[^:]*\bprivate\s/.test(withoutComments(linesIn(module.source.split('\n'), range!)));
}

/** What the author wrote that computes something, in the order of the sources. `path` is the model's. */
export function definitionsOf(
  graph: Graph,
  { roles, gives }: Purposes,
  path: string,
): Definition[] {
  const written = graph.own.filter(isAuthored);
  return written.flatMap((declaration): Definition[] => {
    const { name, userName, module, range } = declaration;
    const isProposition = roles[name] === 'proposition';
    if (roles[name] !== null && !isProposition) return [];
    const around = written.filter(
      (other) =>
        other.module === module && other !== declaration && contains(other.range!, range!.start),
    );
    // What `deriving` makes stands inside its type, and a `where` helper inside its definition.
    if (around.some((other) => other.kind === 'inductive' || roles[other.name] === 'instance')) {
      return [];
    }
    const owner = around.find((other) => userName.startsWith(`${other.userName}.`));
    const kind = owner ? `local to ${owner.userName}` : isMarkedPrivate(declaration) && 'private';
    return [
      {
        name: userName,
        declaration,
        gives: gives[name]!,
        isProposition,
        isImported: path.endsWith('.lean') && resolve(module.path) !== resolve(path),
        onlyByName: kind ? `it is ${kind}; --decl can name it` : undefined,
      },
    ];
  });
}

/** The names of what may run when a declaration does. */
export function calledBy(from: Declaration): string[] {
  if (from.kind === 'theorem') return [];
  return [...uses(from), `${from.name}._unsafe_rec`, from.implementedBy ?? ''];
}

/** What the audit's facts say of a definition and of all that it calls. */
export function factsOf(
  graph: Graph,
  trust: Trust,
  declaration: Declaration,
): Pick<StoredFunction, 'file' | 'line' | 'traits' | 'caveats'> {
  const reached = graph.reach([declaration], calledBy);
  const names = [...reached.keys()]
    .flatMap(calledBy)
    .filter((name) => !name.endsWith('._unsafe_rec'));
  const traits = (Object.keys(TRAITS) as Trait[]).filter((trait) =>
    names.some((name) => TRAITS[trait].test(name)),
  );
  const caveats = overridesOf(graph, trust, reached)
    .filter(({ kind }) => kind !== 'partial')
    .map(({ declaration: name, reason }) => `${name} may not run as it is defined: ${reason}`);
  if (trust.axiomsOf(declaration).includes('sorryAx')) caveats.unshift('it rests on sorry');
  const { file, line } = graph.place(declaration);
  return { file, line, traits, caveats };
}
