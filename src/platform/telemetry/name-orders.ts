const MAX_NAMED = 5;
const MAX_LENGTH = 64;

/** Names the first orders for a message. A reference can be long, and an alert prints only the start of a message. */
export function nameOrders(orders: readonly string[]): string {
  const named = orders.slice(0, MAX_NAMED).map((order) => {
    const characters = Array.from(order);
    return characters.length > MAX_LENGTH ? `${characters.slice(0, MAX_LENGTH).join('')}…` : order;
  });
  return named.join(', ') + (orders.length > MAX_NAMED ? ' and more' : '');
}
