import { importClosure, type Module, projectOf } from '../lean/project.js';
import type { Constant, ModuleReport, Position } from '../lean/report.js';
import type { SourcePlace } from './findings.js';

export interface Declaration extends Constant {
  readonly module: Module;
  readonly isExample?: boolean;
}

export function placeIn(module: Module, position: Position = { line: 1, column: 1 }): SourcePlace {
  return { file: module.path, line: position.line, column: position.column };
}

/** From 4.29, each use of `native_decide` or `bv_decide` gets an axiom of its own. */
export function isPerUseAxiom(name: string): boolean {
  return /\._native\..+\.ax(?:_\d+)*$/.test(name);
}

/** Written as a declaration of its own: not generated, and not a constructor or field of one. */
export function isAuthored({ name, kind, range, isProjection }: Constant): boolean {
  const isGenerated =
    kind === 'constructor' || isProjection || (kind === 'axiom' && isPerUseAxiom(name));
  return range !== null && !isGenerated;
}

/** A proof with a name, whatever its keyword. */
export function isAuthoredTheorem(declaration: Declaration): boolean {
  return declaration.isProof && isAuthored(declaration) && !declaration.isExample;
}

function declarationsIn(module: Module, { constants, commands }: ModuleReport): Declaration[] {
  const examples = commands.flatMap(({ range, examples: found }) =>
    found.map((one) => ({
      ...one,
      name: `example ${range.start.line}:${range.start.column}`,
      userName: 'example',
      range,
      isExample: true,
    })),
  );
  const order = ({ range }: Constant): number =>
    range ? range.start.line * 1e4 + range.start.column : 0;
  return [...constants, ...examples]
    .sort((a, b) => order(a) - order(b))
    .map((constant) => ({ ...constant, module }));
}

/** The declarations of one project. A name means what it means in the module that uses it. */
export class Graph {
  readonly declarations: readonly Declaration[];
  /** Without those of dependencies. */
  readonly own: readonly Declaration[];
  private readonly byModule = new Map<Module, Declaration[]>();
  private users: Map<Declaration, Declaration[]> | undefined;
  private readonly byName = new Map<string, Declaration[]>();
  private readonly visible = new Map<Module, Set<Module>>();

  constructor(readonly reports: ReadonlyMap<Module, ModuleReport>) {
    const project = projectOf(reports.keys());
    for (const [module, report] of reports) {
      this.visible.set(module, new Set(importClosure(project, [module.name]).values()));
      this.byModule.set(module, declarationsIn(module, report));
    }
    this.declarations = [...this.byModule.values()].flat();
    this.own = this.declarations.filter(({ module }) => !module.isDependency);
    for (const declaration of this.declarations) {
      this.byName.set(declaration.name, [
        ...(this.byName.get(declaration.name) ?? []),
        declaration,
      ]);
    }
  }

  declarationsOf(module: Module): readonly Declaration[] {
    return this.byModule.get(module)!;
  }

  /** Whether `module` is `other` or imports it, directly or not. */
  sees(module: Module, other: Module): boolean {
    return this.visible.get(module)!.has(other);
  }

  /** `undefined` for a name from Lean's library. */
  resolve(module: Module, name: string): Declaration | undefined {
    return this.byName.get(name)?.findLast((declaration) => this.sees(module, declaration.module));
  }

  /** What the author wrote that made Lean generate this, or the declaration itself. */
  owner(declaration: Declaration): Declaration {
    for (
      let name = declaration.name;
      name;
      name = name.slice(0, Math.max(name.lastIndexOf('.'), 0))
    ) {
      const found = this.resolve(declaration.module, name);
      if (found?.range) return found;
    }
    return declaration;
  }

  place(declaration: Declaration): SourcePlace {
    const { module, range } = this.owner(declaration);
    return placeIn(module, range?.start);
  }

  /** Everything reached from `starts`, nearest first, each with what it was reached from. */
  reach(
    starts: readonly Declaration[],
    follow: (from: Declaration) => readonly string[],
  ): Map<Declaration, Declaration | undefined> {
    const reached = new Map<Declaration, Declaration | undefined>(
      starts.map((start) => [start, undefined]),
    );
    for (const from of reached.keys()) {
      for (const name of follow(from)) {
        const next = this.resolve(from.module, name);
        if (next && !reached.has(next)) reached.set(next, from);
      }
    }
    return reached;
  }

  /** Everything that rests on one of `ends`, each with the next step towards the nearest. */
  restingOn(ends: readonly Declaration[]): Map<Declaration, Declaration | undefined> {
    const resting = new Map<Declaration, Declaration | undefined>(
      ends.map((end) => [end, undefined]),
    );
    for (const used of resting.keys()) {
      for (const user of this.usersOf(used)) if (!resting.has(user)) resting.set(user, used);
    }
    return resting;
  }

  private usersOf(used: Declaration): readonly Declaration[] {
    if (!this.users) {
      this.users = new Map(this.declarations.map((declaration) => [declaration, []]));
      for (const user of this.declarations) {
        for (const name of uses(user)) this.users.get(this.resolve(user.module, name)!)?.push(user);
      }
    }
    return this.users.get(used)!;
  }

  /** The names that an author would know on the way to `end`. */
  chain(reached: ReadonlyMap<Declaration, Declaration | undefined>, end: Declaration): string[] {
    const names: string[] = [];
    for (let link: Declaration | undefined = end; link; link = reached.get(link)) {
      names.push(this.owner(link).userName);
    }
    return [...new Set(names.reverse())];
  }
}

/** All that a declaration uses, its proof included. */
export function uses({ typeUses, valueUses }: Constant): string[] {
  return [...typeUses, ...valueUses];
}

/** What fixes a declaration's meaning. A proof never does. */
export function mentions(declaration: Declaration): readonly string[] {
  if (isAuthoredTheorem(declaration)) return declaration.typeUses;
  return declaration.kind === 'theorem' ? [] : uses(declaration);
}
