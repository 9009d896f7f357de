import { useCallback, useLayoutEffect, useRef, type RefCallback } from 'react';

/** From the roomiest. The style sheet says what each means. */
const FITS = ['roomy', 'tight', 'cards'];

function fit(box: HTMLElement): void {
  // Trying a shorter layout would scroll the box back.
  const { scrollTop } = box;
  for (const name of FITS) {
    box.dataset.fit = name;
    if (box.scrollWidth <= box.clientWidth) break;
  }
  if (box.scrollTop !== scrollTop) box.scrollTop = scrollTop;
}

/**
 * Lays out the table in the element that gets the ref so that it never scrolls sideways, where the
 * edge would cut 100 to 10. That depends on its content, so no media query can do it.
 */
export function useFit(): RefCallback<HTMLElement> {
  const current = useRef<HTMLElement>(undefined);
  useLayoutEffect(() => current.current && fit(current.current));
  return useCallback((box: HTMLElement) => {
    current.current = box;
    let frame = 0;
    // A change of size within the observer's own call would be reported as an error.
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => fit(box));
    });
    observer.observe(box);
    observer.observe(box.firstElementChild!);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
      current.current = undefined;
    };
  }, []);
}
