let chain = { kind: 'link', weight: 10n ** 9999n, rest: { kind: 'stop' } };
for (let depth = 1; depth < 10_000; depth++) chain = { kind: 'link', weight: 1n, rest: chain };

export const grow = [[chain]];
