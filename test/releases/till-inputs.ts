export const total = [[[{ unit_price: 48213, note: null }]]];
