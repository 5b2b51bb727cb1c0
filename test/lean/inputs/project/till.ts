export const change = (paid: bigint, price: bigint) => (paid > price ? paid - price : 0n);
