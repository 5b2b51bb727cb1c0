import { createHash } from 'node:crypto';

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** One hash of several strings, which moving a boundary between them changes. */
export function hashOf(parts: readonly string[]): string {
  return sha256(JSON.stringify(parts));
}
