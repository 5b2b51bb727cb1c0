// Two functions of the money example, as JavaScript with no types that a bare loop can import too.
export const total = (lines) =>
  lines.reduce((sum, { cents, quantity }) => sum + cents * quantity, 0n);

export function tax(cents) {
  const scaled = cents * 825n + 5000n;
  return scaled / 10000n - (scaled % 10000n < 0n ? 1n : 0n);
}
