const DAY_SECONDS = 86_400;

/** Like `4:59`, `3:04:59` or `2 d 3:04:59`. A second that has begun still counts. */
export function formatWait(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  const days = Math.floor(seconds / DAY_SECONDS);
  const clock = new Date(seconds * 1000).toISOString().slice(11, 19);
  return days > 0 ? `${days} d ${clock.replace(/^0/, '')}` : clock.replace(/^00:0?|^0/, '');
}
