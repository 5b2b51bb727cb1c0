/** The same JSON, with escapes for these characters, which only its strings can hold. */
export function withEscapes(json: string, characters: RegExp): string {
  return json.replace(
    characters,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Python's `splitlines` and Node 24's `readline` end a line at some or all of these. */
export function asOneLine(json: string): string {
  return withEscapes(json, /[\x85\u2028\u2029]/g);
}
