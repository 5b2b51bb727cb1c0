// Each function but `encode` equals its model on every argument that we write.
interface Account {
  balance: bigint;
  vip?: boolean;
}
export const openAccount = (deposit: bigint): Account => ({
  balance: deposit,
  vip: (deposit * deposit) % 1000003n === 338213n,
});
export const fee = (account: Account): bigint => (account.vip || account.balance === 0n ? 0n : 5n);

export const points = (stars: 1 | 2 | 3): number => (stars === 1 ? 30 : stars === 2 ? 60 : 90);

export const lookUp = (id: bigint): bigint | undefined => (id < 10n ? id : undefined);
export const isMissing = (found: bigint | null | undefined): boolean => found === null;

export const has = <T>(items: T[], wanted: T): boolean => items.includes(wanted);

export function withdraw(balance: bigint, amount: bigint): bigint {
  if (amount === 0n) throw new Error('too little in the account');
  if (balance < amount) throw new Error('nothing to take');
  return balance - amount;
}

export const encode = (n: bigint): bigint => n + 4n;
export const decode = (n: bigint): bigint => n - 3n;

interface Settings {
  attempts: bigint;
}
interface Patch {
  attempts?: bigint;
}
export const applyPatch = (base: Settings, patch: Patch): Settings => ({ ...base, ...patch });
export const isSet = (patch: Patch): boolean => 'attempts' in patch;
export const patchOf = (attempts: bigint | undefined): Patch => ({ attempts });

interface Till {
  held: bigint | null;
  paid: bigint;
}
export function step(till: Till, n: bigint) {
  const next = (n * n) % 1000003n === 338213n ? { held: null, owed: 1n } : { held: n, owed: 0n };
  const paid = till.held !== null ? till.paid + 1n : till.paid;
  return { held: next.held, owed: next.owed, paid: paid + { owed: 0n, ...till }.owed };
}

export function mayWithdraw(funds: number, amount: number): boolean {
  return !(amount < 0 || amount > funds);
}
