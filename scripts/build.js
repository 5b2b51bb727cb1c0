import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';

const FOR_NODE = {
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  write: false,
};

const builds = await Promise.all([
  // Bundled, because loading the modules one by one would double the start-up time of `trace`.
  build({
    ...FOR_NODE,
    entryPoints: {
      cli: 'src/cli/main.ts',
      'digest-worker': 'src/conformance/digests/worker.ts',
      index: 'src/index.ts',
      calculus: 'src/calculus/index.ts',
      claims: 'src/claims/index.ts',
      model: 'src/model.ts',
      vitest: 'src/check/testing/vitest.ts',
      'node-test': 'src/check/testing/node-test.ts',
      config: 'src/config.ts',
      record: 'src/check/record/preload.ts',
      'record-hooks': 'src/check/record/hooks.ts',
    },
  }),
  // Apart, or it would load a file for each piece that it shares with another entry.
  build({ ...FOR_NODE, entryPoints: { host: 'src/port/host/main.ts' } }),
  build({
    entryPoints: ['src/report/page/main.ts', 'src/report/page/style.css'],
    outdir: 'dist/page',
    bundle: true,
    minify: true,
    write: false,
  }),
]);
const files = builds.flatMap(({ outputFiles }) => outputFiles);

// Another `npm start` may be reading these, so none is ever missing or half-written.
for (const { path, text } of files) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(`${path}.${process.pid}`, path);
}
for (const path of readdirSync('dist').map((name) => resolve('dist', name))) {
  if (path.endsWith('.js') && !files.some((file) => file.path === path)) {
    rmSync(path, { force: true });
  }
}
