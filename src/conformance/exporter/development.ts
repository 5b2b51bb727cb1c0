import { hashOf } from '../../system/hash.js';
import { packagePath } from '../../system/package.js';
import {
  importClosure,
  listModules,
  type Module,
  type Project,
  projectOf,
  readModule,
} from '../../lean/project.js';

/** Our own Lean sources. Functions take the folder as `root` so that a changed copy can stand in. */
export const DEVELOPMENT = packagePath('lean');

export const LIBRARY = 'GodelMirror';
export const EXPORTER = 'Exporter';
export const DIGEST = 'GodelMirror/Export/Digest';

export function asShipped(modules: Iterable<Module>): Project {
  return projectOf(Array.from(modules, (module) => ({ ...module, origin: 'shipped' })));
}

export function readDevelopment(root: string): Project {
  return asShipped(listModules(root).map((name) => readModule(root, name)));
}

/** A hash of the sources, or of one module and its imports, whatever their line ends. */
export function sourceHash(root: string, module?: string): string {
  const all = readDevelopment(root);
  const modules = [...(module ? importClosure(all, [module]) : all).values()];
  return hashOf(modules.flatMap(({ name, source }) => [name, source]));
}
