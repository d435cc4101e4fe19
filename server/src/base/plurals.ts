/** Such as `1 state` or `12,000 states`. */
export function count(amount: number, noun: string): string {
  const digits = Number.isInteger(amount) ? String(amount).replace(/\B(?=(\d{3})+$)/g, ',') : String(amount);
  return `${digits} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Such as `a, b and 3 more`. */
export function listed(items: readonly string[], most = 20): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}
