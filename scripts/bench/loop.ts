/** The waits of `model check` on the money example, from the first run to a save under `--watch`. */
import { cpSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { execa } from 'execa';
import { extract } from 'tar';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { runToEnd } from '../../src/lean/toolchain.js';
import { packagePath } from '../../src/system/package.js';
import { medians, report, type Task, times } from './measure.js';

/** In `shipping`, which `checkout` calls. That has the longest search. */
const EDITED = 'cents >= 5000n';

/** Each edit is a new one, so that no run has seen it. */
const EDITS = {
  harmless: (count: number): string => `${EDITED} /* ${count} */`,
  wrong: (count: number): string => `cents >= ${5000 + count}n`,
};

type Edit = keyof typeof EDITS;

/** A copy of the example and a cache, for the package at `root`. */
class Project {
  readonly cwd: string;
  private readonly port: string;
  private readonly source: string;
  private cache = '';
  private edits = 0;

  /** The bigint port, since every release reads that. */
  constructor(
    private readonly root: string,
    private readonly scratch: string,
  ) {
    this.cwd = mkdtempSync(join(scratch, 'money-'));
    cpSync(packagePath('examples/money'), this.cwd, { recursive: true });
    this.port = join(this.cwd, 'shop-bigint.ts');
    this.source = readFileSync(this.port, 'utf8');
    if (!this.source.includes(EDITED)) throw new Error(`the port should hold ${EDITED}`);
  }

  private start(model: string, ...flags: string[]) {
    const args = ['model', 'check', model, '--impl', this.port, ...flags];
    const env = { GODEL_MIRROR_CACHE: this.cache };
    const options = { cwd: this.cwd, env, reject: false };
    return execa(process.execPath, [join(this.root, 'dist/cli.js'), ...args], options);
  }

  private async check(model = 'Shop.lean'): Promise<void> {
    const { exitCode, stdout, stderr } = await this.start(model);
    if (exitCode !== 0) throw new Error(`model check gave ${exitCode}:\n${stdout}${stderr}`);
  }

  private save(edit: Edit): void {
    writeFileSync(this.port, this.source.replace(EDITED, EDITS[edit](++this.edits)));
  }

  readonly first: Task = () => {
    this.cache = mkdtempSync(join(this.scratch, 'cache-'));
    return this.check();
  };

  readonly again: Task = () => this.check();

  readonly exported: Task = () => this.check('mirror');

  readonly edited: Task = () => {
    this.save('harmless');
    return this.check();
  };

  /** The median seconds from a save to its verdict, for each kind of edit. */
  async watched(rounds: number, ...edits: readonly Edit[]): Promise<number[]> {
    const watching = this.start('Shop.lean', '--watch');
    const lines = createInterface({ input: watching.stderr })[Symbol.asyncIterator]();
    const verdict = async (): Promise<void> => {
      for (let line; !(line = await lines.next()).done;) {
        if (line.value.includes('Watching for changes')) return;
      }
      throw new Error('the watch has ended');
    };
    const saves = edits.map(
      (edit): Task =>
        () => (this.save(edit), verdict()),
    );
    // The first save may have to wait for Lean to start.
    await verdict().then(saves[0]);
    const seconds = await medians(rounds, ...saves);
    watching.kill();
    return seconds;
  }
}

async function unpackedTarball(scratch: string): Promise<string> {
  const { stdout } = await execa('npm', ['pack', '--silent', '--pack-destination', scratch], {
    cwd: packagePath(),
  });
  await extract({ file: join(scratch, stdout.split('\n').at(-1)!), cwd: scratch });
  symlinkSync(packagePath('node_modules'), join(scratch, 'package/node_modules'));
  return join(scratch, 'package');
}

export async function loop(scratch: string, other?: string): Promise<void> {
  const ours = new Project(packagePath(), scratch);
  const packed = new Project(await unpackedTarball(scratch), scratch);
  const theirs = other === undefined ? undefined : new Project(other, scratch);
  const measure = async (
    rounds: number,
    task: 'first' | 'again' | 'edited',
    rows: Readonly<Record<string, Task>>,
  ): Promise<void> => {
    const seconds = await medians(
      rounds,
      ...Object.values(rows),
      ...(theirs ? [theirs[task]] : []),
    );
    for (const [index, name] of Object.keys(rows).entries()) {
      const ratio = theirs && `${times(seconds.at(-1)! / seconds[index]!)} as fast`;
      report(name, seconds[index]!, ratio);
    }
    if (theirs) report('  the other commit', seconds.at(-1)!);
  };
  const toolchain = await findToolchain({ toolchain: 'wasm' });
  const leanAlone: Task = async () => runToEnd(await toolchain.lean(['Shop.lean'], ours.cwd), 600);
  await leanAlone();
  await measure(3, 'first', {
    'with an empty cache': ours.first,
    '  from a tarball': packed.first,
    '  Lean alone, checking the model': leanAlone,
  });
  await ours.exported();
  await measure(7, 'again', {
    'with nothing changed': ours.again,
    '  its exported folder, with no Lean': ours.exported,
  });
  await measure(5, 'edited', { 'after a harmless edit to one function': ours.edited });
  const [harmless, wrong] = await ours.watched(9, 'harmless', 'wrong');
  report('  the same under --watch', harmless!);
  report('  a mistake there, under --watch', wrong!);
}
