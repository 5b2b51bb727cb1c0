// This port has a mistake on purpose, and it takes six actions to reach.
export enum Stage {
  Draft,
  Placed,
  Paid,
  Shipped,
  Delivered,
  Closed,
}

export interface Order {
  readonly stage: Stage;
  readonly items: number;
  /** What the customer has paid and not got back, in cents. */
  readonly held: number;
}

export interface Action {
  readonly type: 'ADD' | 'REMOVE' | 'PLACE' | 'PAY' | 'SHIP' | 'DELIVER' | 'CANCEL' | 'GIVE_BACK';
}

const MAX_ITEMS = 5;
const PRICE = 1200;
const POSTAGE = 499;

export const START: Order = { stage: Stage.Draft, items: 0, held: 0 };

function allow(condition: boolean, { type }: Action): void {
  if (!condition) throw new Error(`${type} is not allowed now`);
}

export function step(order: Order, action: Action): Order {
  const { stage, items } = order;
  switch (action.type) {
    case 'ADD':
      allow(stage === Stage.Draft && items < MAX_ITEMS, action);
      return { ...order, items: items + 1 };
    case 'REMOVE':
      allow(stage === Stage.Draft, action);
      return { ...order, items: Math.max(items - 1, 0) };
    case 'PLACE':
      allow(stage === Stage.Draft && items > 0, action);
      return { ...order, stage: Stage.Placed };
    case 'PAY':
      allow(stage === Stage.Placed, action);
      return { ...order, stage: Stage.Paid, held: PRICE * items + POSTAGE };
    case 'SHIP':
      allow(stage === Stage.Paid, action);
      return { ...order, stage: Stage.Shipped };
    case 'DELIVER':
      allow(stage === Stage.Shipped, action);
      return { ...order, stage: Stage.Delivered };
    case 'CANCEL':
      allow(stage === Stage.Placed || stage === Stage.Paid, action);
      return { ...order, stage: Stage.Closed, held: 0 };
    case 'GIVE_BACK':
      allow(stage === Stage.Delivered, action);
      return { ...order, stage: Stage.Closed, held: 0 };
  }
}
