import { addNew } from '../system/collections.js';
import type { AuditedTheorem, Problem } from './findings.js';
import { type Declaration, type Graph, isAuthored, isPerUseAxiom, uses } from './graph.js';
import type { MessageFindings } from './messages.js';

export const STANDARD_AXIOMS: readonly string[] = ['propext', 'Classical.choice', 'Quot.sound'];

const SORRY = 'sorryAx';
const REDUCE_BOOL = 'Lean.ofReduceBool';

function trustsCompiler(axiom: string): boolean {
  return isPerUseAxiom(axiom) || /^Lean\.(?:ofReduceBool|ofReduceNat|trustCompiler)$/.test(axiom);
}

type Resting = ReturnType<Graph['restingOn']>;

/** What each declaration of a graph rests on, and whether it may. */
export class Trust {
  /** Through the graph, since a `module` cannot see into the proofs that it imports. */
  private readonly byAxiom = new Map<string, Resting>();
  private readonly byFailure: Readonly<Record<'author' | 'toolchain', Resting>>;
  private readonly onLibrary: Resting;

  constructor(
    private readonly graph: Graph,
    private readonly allowedAxioms: readonly string[] = [],
    private readonly failed: MessageFindings['failed'] = new Map(),
  ) {
    const { declarations } = graph;
    for (const axiom of new Set(declarations.flatMap(({ axioms }) => axioms))) {
      const having = new Set(declarations.filter(({ axioms }) => axioms.includes(axiom)));
      const isInherited = (one: Declaration): boolean =>
        uses(one).some((name) => name !== one.name && having.has(graph.resolve(one.module, name)!));
      const isSource = (one: Declaration): boolean =>
        axiom === SORRY && uses(one).includes(SORRY)
          ? one.writesSorry
          : one.name === axiom ||
            (uses(one).includes(axiom) && !graph.resolve(one.module, axiom)) ||
            (!isInherited(one) && !(axiom === SORRY && this.faultOf(one)));
      this.byAxiom.set(axiom, graph.restingOn([...having].filter(isSource)));
    }
    const failures = (fault: 'author' | 'toolchain'): Resting =>
      graph.restingOn(declarations.filter((one) => this.faultOf(one) === fault));
    this.byFailure = { author: failures('author'), toolchain: failures('toolchain') };
    this.onLibrary = graph.restingOn(declarations.filter(({ trustsLibrary }) => trustsLibrary));
  }

  /** Whose fault it is if Lean filled a part of this in. `#guard_msgs` can hide the error. */
  private faultOf(declaration: Declaration): 'author' | 'toolchain' | undefined {
    const known = this.failed.get(this.graph.owner(declaration));
    if (known || !declaration.hasFailed) return known;
    return declaration.module.isDependency ? 'toolchain' : 'author';
  }

  /** `sorryAx` is among them only for a `sorry` that was written. */
  axiomsOf(declaration: Declaration): string[] {
    return [...this.byAxiom]
      .flatMap(([axiom, resting]) => (resting.has(declaration) ? [axiom] : []))
      .sort();
  }

  proofOf(declaration: Declaration): AuditedTheorem['proof'] {
    if (this.byFailure.author.has(declaration)) return 'failed';
    return this.byFailure.toolchain.has(declaration) ? 'unjudged' : 'checked';
  }

  trustsLibrary(declaration: Declaration): boolean {
    return this.onLibrary.has(declaration);
  }

  private refusedAxioms(declaration: Declaration): string[] {
    const isAllowed = (axiom: string): boolean => {
      if (axiom === SORRY) return false;
      // A file without the prelude can declare a `propext` of its own.
      const isStandard =
        STANDARD_AXIOMS.includes(axiom) && !this.graph.resolve(declaration.module, axiom);
      if (isPerUseAxiom(axiom) && this.allowedAxioms.includes(REDUCE_BOOL)) return true;
      // Unsafe code may use the compiler's own axioms, and no theorem can use unsafe code.
      return isStandard || declaration.isUnsafe || this.allowedAxioms.includes(axiom);
    };
    return this.axiomsOf(declaration).filter((axiom) => !isAllowed(axiom));
  }

  isSound(declaration: Declaration): boolean {
    return (
      declaration.kernelAccepts &&
      this.proofOf(declaration) === 'checked' &&
      this.refusedAxioms(declaration).length === 0
    );
  }

  private problem(
    declaration: Declaration,
    kind: Problem['kind'],
    resting: Resting,
    what: (root: string) => string,
  ): Problem {
    const owner = this.graph.owner(declaration);
    const chain = this.graph.chain(resting, declaration).reverse();
    const route = chain.length > 1 ? `, through ${chain.join(' → ')}` : '';
    return {
      kind,
      declaration: owner.userName,
      ...this.graph.place(owner),
      message: what(chain.at(-1)!) + route,
      chain,
    };
  }

  private axiomProblem(declaration: Declaration, axiom: string): Problem {
    const kind = axiom === SORRY ? 'sorry' : trustsCompiler(axiom) ? 'native_decide' : 'axiom';
    const what = {
      sorry: 'sorry',
      native_decide: `the compiler (${axiom})`,
      axiom: `the axiom ${axiom}`,
    }[kind];
    const isItself = declaration.name === axiom && declaration.range;
    return this.problem(declaration, kind, this.byAxiom.get(axiom)!, () =>
      isItself ? 'this axiom is not on the allow-list' : `it rests on ${what}`,
    );
  }

  private failureProblems(declaration: Declaration): Problem[] {
    const { author } = this.byFailure;
    // Its own error has been reported, and an example may be there to show one.
    if (!author.has(declaration) || this.failed.has(this.graph.owner(declaration))) return [];
    if (declaration.isExample && declaration.hasFailed) return [];
    const what = (root: string): string =>
      declaration.hasFailed
        ? 'a proof in it failed, and the error was hidden'
        : `it rests on ${root}, which has an error`;
    return [this.problem(declaration, 'error', author, what)];
  }

  /** Everything of the author's that rests on more than the kernel and the allowed axioms. */
  problems(): Problem[] {
    const { graph } = this;
    const problemsOf = (declaration: Declaration): Problem[] => {
      const refused = this.refusedAxioms(declaration);
      const firstNative = refused.find(trustsCompiler);
      const distinct = refused.filter((axiom) => axiom === firstNative || !trustsCompiler(axiom));
      return [
        ...distinct.map((axiom) => this.axiomProblem(declaration, axiom)),
        ...this.failureProblems(declaration),
      ];
    };
    const authored = graph.own.filter(isAuthored);
    const reported = new Set(authored.filter((one) => !this.isSound(one)));
    const covered = graph.reach([...reported], uses);
    const inheritsFault = (one: Declaration): boolean =>
      uses(one).some((name) => reported.has(graph.resolve(one.module, name)!));
    // What Lean generated and nothing uses, such as a field's default, can hold a fault of its own.
    const strays = graph.own.filter(
      (one) => !one.range && !this.isSound(one) && !covered.has(one) && !inheritsFault(one),
    );
    const isNew = (one: Declaration): boolean => addNew(reported, graph.owner(one));
    return [...authored, ...strays.filter(isNew)].flatMap(problemsOf);
  }
}
