const DOUBLE_ENTER_MS = 1000;

/** `/` goes to the view's search, unless it is being typed as text. */
function goToSearch(event: KeyboardEvent): void {
  const typing = (event.target as Element).matches('input:not([type=radio], [type=checkbox])');
  if (event.key === '/' && !typing && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    const search = document.querySelector<HTMLInputElement>('[aria-keyshortcuts="/"]');
    search?.focus();
    search?.select();
  }
}

/**
 * The venue answers faster than a finger moves. So the second of two quick presses of Enter would
 * send a ticket again, or act on whatever the first has moved the focus to.
 */
function dropDoubleEnter(signal: AbortSignal): void {
  let lastEnter = -Infinity;
  const forget = (): void => void (lastEnter = -Infinity);
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return forget();
    if (event.repeat || event.timeStamp - lastEnter < DOUBLE_ENTER_MS) {
      event.preventDefault();
      event.stopPropagation();
    } else {
      lastEnter = event.timeStamp;
    }
  }
  const options = { capture: true, signal };
  addEventListener('keydown', onKeyDown, options);
  addEventListener('input', forget, options);
  addEventListener('pointerdown', forget, options);
}

/** The keys that work in every view. It returns how to stop that. */
export function watchKeys(): () => void {
  const watch = new AbortController();
  addEventListener('keydown', goToSearch, { signal: watch.signal });
  dropDoubleEnter(watch.signal);
  return () => watch.abort();
}
