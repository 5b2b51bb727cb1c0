// This port has a mistake on purpose, and it takes six actions to reach.
type Action = 'add' | 'remove' | 'place' | 'pay' | 'ship' | 'deliver' | 'cancel' | 'giveBack';

class Order {
  stage = 'draft';
  items = 0n;
  held = 0n;

  /** Whether the action was allowed. */
  apply(action: Action): boolean {
    switch (`${this.stage} ${action}`) {
      case 'draft add':
        return this.items < 5n && this.move('draft', { items: this.items + 1n });
      case 'draft remove':
        return this.move('draft', { items: this.items > 0n ? this.items - 1n : 0n });
      case 'draft place':
        return this.items > 0n && this.move('placed');
      case 'placed pay':
        return this.move('paid', { held: 1200n * this.items + 499n });
      case 'paid ship':
        return this.move('shipped');
      case 'shipped deliver':
        return this.move('delivered');
      case 'placed cancel':
      case 'paid cancel':
      case 'delivered giveBack':
        return this.move('closed', { held: 0n });
      default:
        return false;
    }
  }

  private move(stage: string, changes: { items?: bigint; held?: bigint } = {}): true {
    Object.assign(this, { stage }, changes);
    return true;
  }
}

/** The adapter: a new order, as a function from an action to what Lean's `step` gives. */
export function newOrder() {
  const order = new Order();
  return (action: Action) => (order.apply(action) ? { ...order } : null);
}
