import { price } from './fees.js';

type Plan = { seats: bigint; coupon: bigint | null };

export default {
  cases: 60,
  strict: true,
  pairs: [
    {
      model: 'Fees.lean',
      impl: 'fees.ts',
      out: 'mirror',
      proofs: 'Proofs.lean',
      unreached: ['no such month'],
      functions: {
        fee: { where: (cents: number) => cents <= 1e12, examples: [[48213]] },
        common: { require: 'proved' },
        quarter: {
          export: 'quarterOf',
          where: (month: number) => month >= 1 && month <= 12,
          require: 'proved-in-range',
        },
        price: { adapter: (plan: Plan): bigint => price(plan.seats, plan.coupon ?? 0n) },
      },
    },
  ],
};
