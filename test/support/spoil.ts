import fc from 'fast-check';

const anyJunk = fc.constantFrom(undefined, null, 1, 0n, 1n, 'guest', 'amount', true, [], {});

/** A function that overwrites or adds one member, somewhere in an array or object. */
export const anySpoiling = fc.tuple(fc.nat(), anyJunk).map(([place, junk]) => (data) => {
  const parts = [data];
  for (const part of parts) parts.push(...Object.values(part).filter((one) => Object(one) === one));
  const part = parts[place % parts.length];
  const keys = [...Object.keys(part), Array.isArray(part) ? part.length : 'extra'];
  part[keys[place % keys.length]] = structuredClone(junk);
});
