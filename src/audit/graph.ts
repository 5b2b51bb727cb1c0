import { importClosure, type Module, projectOf } from '../lean/project.js';
import type { Constant, ModuleReport, Position } from '../lean/report.js';
import type { SourcePlace } from './findings.js';

export interface Declaration extends Constant {
  readonly module: Module;
}

export function placeIn(module: Module, position: Position = { line: 1, column: 1 }): SourcePlace {
  return { file: module.path, line: position.line, column: position.column };
}

/** Written as a declaration of its own: not generated, and not a constructor or field of one. */
export function isAuthored({ kind, range, isProjection }: Constant): boolean {
  return range !== null && kind !== 'constructor' && !isProjection;
}

export function isAuthoredTheorem(constant: Constant): boolean {
  return constant.kind === 'theorem' && isAuthored(constant);
}

/** The declarations of one project. A name means what it means in the module that uses it. */
export class Graph {
  readonly declarations: readonly Declaration[];
  private readonly byName = new Map<string, Declaration[]>();
  private readonly visible = new Map<Module, Set<Module>>();

  constructor(readonly reports: ReadonlyMap<Module, ModuleReport>) {
    const project = projectOf(reports.keys());
    this.declarations = [...reports].flatMap(([module, { constants }]) => {
      this.visible.set(module, new Set(importClosure(project, [module.name]).values()));
      const order = ({ range }: Constant): number =>
        range ? range.start.line * 1e4 + range.start.column : 0;
      return constants
        .toSorted((a, b) => order(a) - order(b))
        .map((constant) => ({ ...constant, module }));
    });
    for (const declaration of this.declarations) {
      this.byName.set(declaration.name, [
        ...(this.byName.get(declaration.name) ?? []),
        declaration,
      ]);
    }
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
export function mentions(declaration: Constant): readonly string[] {
  if (declaration.kind !== 'theorem') return uses(declaration);
  return isAuthoredTheorem(declaration) ? declaration.typeUses : [];
}
