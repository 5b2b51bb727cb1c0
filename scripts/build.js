import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

// Bundled, because loading the modules one by one would double the start-up time of `trace`.
const { metafile } = await build({
  entryPoints: {
    cli: 'src/cli/main.ts',
    'digest-worker': 'src/conformance/digest-worker.ts',
    index: 'src/index.ts',
    calculus: 'src/calculus/index.ts',
    claims: 'src/claims/index.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  metafile: true,
});
chmodSync('dist/cli.js', 0o755);

// Old chunks go only now, so that a second `npm start` never finds the folder empty.
for (const name of readdirSync('dist')) {
  if (name.endsWith('.js') && !(`dist/${name}` in metafile.outputs))
    rmSync(`dist/${name}`, { force: true });
}

await build({
  entryPoints: ['src/report/page/main.ts', 'src/report/page/style.css'],
  outdir: 'dist/page',
  bundle: true,
  minify: true,
});
