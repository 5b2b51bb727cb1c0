// A port for --integers number.
export const total = (lines) => lines.reduce((sum, line) => sum + line.unit_price, 0);
