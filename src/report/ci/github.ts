import { relative, sep } from 'node:path';
import type { Finding, Suite } from './suite.js';
import { inert, safeLines } from '../terminal.js';

function annotation({ level, title, detail, place }: Finding): string {
  const encode = (text: string, special: RegExp): string =>
    inert(safeLines(text)).replace(special, encodeURIComponent);
  // GitHub finds a file from the top of the checkout.
  const file =
    place && relative(process.env.GITHUB_WORKSPACE ?? '.', place.file).replaceAll(sep, '/');
  const properties = Object.entries({ title, file, line: place?.line, col: place?.column })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${encode(String(value), /[%\n:,]/g)}`);
  const command = level === 'failure' || level === 'error' ? 'error' : 'warning';
  return `::${command} ${properties.join()}::${encode(detail, /[%\n]/g)}`;
}

/** GitHub Actions workflow commands, one for each finding. */
export function githubAnnotations({ checks }: Suite): string[] {
  return checks.flatMap(({ finding }) => (finding ? [annotation(finding)] : []));
}
