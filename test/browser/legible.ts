import type { Locator } from 'playwright-core';
import { expect } from 'vitest';

/** From a wide screen to a small phone, and on both sides of each change of the layout. */
const WIDTHS = [1440, 1280, 1180, 1179, 1000, 800, 799, 600, 390, 360];

/**
 * Runs in the page, and names each text within `root` that is cut or covered. What a box shows by
 * scrolling down can be read. What needs scrolling sideways can't: there the edge cuts 100 to 10.
 */
function findIllegible(root): string[] {
  const page = root.ownerDocument;
  const faults: string[] = [];
  const texts = page.createTreeWalker(root, 4);
  for (let text = texts.nextNode(); text; text = texts.nextNode()) {
    const holder = text.parentElement;
    const words = text.data.trim();
    if (!words || !holder.checkVisibility() || holder.closest('.unseen, select')) continue;
    const range = page.createRange();
    range.selectNodeContents(text);
    const isCut = [...range.getClientRects()].some(({ left, right }) => {
      for (let box = holder; box; box = box.parentElement) {
        const clips = page.defaultView.getComputedStyle(box).overflowX !== 'visible';
        const edges = box.getBoundingClientRect();
        if (clips && (left < edges.left - 1 || right > edges.right + 1)) return true;
      }
      return left < 0 || right > page.documentElement.clientWidth;
    });
    if (isCut) {
      faults.push(`${words} is cut`);
      continue;
    }
    holder.scrollIntoView({ block: 'center' });
    const covers = [...range.getClientRects()]
      .filter(({ width }) => width > 2)
      .flatMap(({ left, right, top, bottom }) =>
        [left + 1, right - 1].map((x) => page.elementFromPoint(x, (top + bottom) / 2)),
      )
      // An input may lie unseen over its label, and a notice goes by itself.
      .filter((top) => !top?.contains(holder) && !holder.contains(top))
      .filter((top) => !top?.closest('.notices'));
    if (covers.length > 0) faults.push(`${words} is covered by ${covers[0]?.tagName ?? 'an edge'}`);
  }
  return faults;
}

/** At every width, no text in these parts of the page is cut or covered. */
export async function expectLegible(places: Locator, widths = WIDTHS): Promise<void> {
  const page = places.page();
  const before = page.viewportSize()!;
  expect(await places.count()).toBeGreaterThan(0);
  for (const width of widths) {
    await page.setViewportSize({ ...before, width });
    const find = async () =>
      (await Promise.all((await places.all()).map((one) => one.evaluate(findIllegible)))).flat();
    await expect.poll(find, { timeout: 10_000, message: `${width} pixels wide` }).toEqual([]);
  }
  await page.setViewportSize(before);
}
