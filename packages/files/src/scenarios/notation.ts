import type { PublicAuction, PublicBookEntry, PublicTrade } from '@parkett/schema';

// The short forms that `expect` lines use. Output for people uses them too.

export function writeTrade({ quantity, price, buy, sell }: PublicTrade): string {
  return `${quantity}@${price} ${buy?.id ?? ''}/${sell?.id ?? ''}`;
}

export function writeSize({ quantity, hidden }: { quantity: number; hidden: number }): string {
  return hidden > 0 ? `${quantity}+${hidden}` : String(quantity);
}

export function writeResting(entry: PublicBookEntry): string {
  return `${entry.id} ${writeSize(entry)}@${entry.price ?? 'market'}`;
}

export function writeAuction({ quantity, price, surplus, surplusSide }: PublicAuction): string {
  return `${quantity}@${price} surplus ${surplus}${surplusSide ? ` ${surplusSide}` : ''}`;
}
