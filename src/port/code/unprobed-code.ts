/** Which code with no probes a port runs, such as a package's. V8 is asked, so no way of loading it is missed. */
import { type Profiler, Session } from 'node:inspector';
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packagePath } from '../../system/package.js';

/** A package by its name, and any other file by its path. */
function nameOf(path: string): string {
  const inPackage = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll('\\', '/'));
  return inPackage?.[1] ?? relative('.', path);
}

export class UnprobedCode {
  private readonly session = new Session();

  /** It watches from now on. `known` are the files that do not count. */
  constructor(private readonly known: ReadonlySet<string>) {
    this.session.connect();
    this.session.post('Profiler.enable');
    // Counting calls would switch V8's optimiser off.
    this.session.post('Profiler.startPreciseCoverage', { callCount: false });
  }

  /** What has run since this was last asked. */
  take(): string[] {
    let scripts: Profiler.ScriptCoverage[] = [];
    // In its own thread, a session answers at once.
    this.session.post('Profiler.takePreciseCoverage', (_, { result }) => (scripts = result));
    return scripts
      .filter(({ functions }) => functions.some(({ ranges }) => ranges[0]!.count > 0))
      .map(({ url }) => (url.startsWith('file:') ? fileURLToPath(url) : url))
      .filter((path) => isAbsolute(path) && !this.known.has(path))
      .filter((path) => !path.startsWith(packagePath('dist')))
      .map(nameOf);
  }

  close(): void {
    this.session.post('Profiler.stopPreciseCoverage');
    this.session.disconnect();
  }
}
