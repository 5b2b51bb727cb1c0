/**
 * The same JSON, as one line to any reader. JSON leaves these three as they are, and Python's
 * `splitlines` and Node 24's `readline` end a line at some or all of them.
 */
export function asOneLine(json: string): string {
  return json.replace(
    /[\x85\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
