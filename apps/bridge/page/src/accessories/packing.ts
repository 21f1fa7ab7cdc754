import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** As in tiles.css. */
const ROW_PX = 2;
const GAP_PX = 14;

// Tells the grid each tile's height, so that a short tile leaves no hole beside a tall one.
const observer = new ResizeObserver((entries) => {
  const tiles = entries.map(({ target }) => target as HTMLElement);
  const rows = tiles.map(({ offsetHeight }) => Math.ceil((offsetHeight + GAP_PX) / ROW_PX));
  for (const [at, { style }] of tiles.entries()) style.setProperty('--rows', `${rows[at]}`);
});

/** For the element of a tile. */
export function usePacking(): RefObject<HTMLElement | null> {
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const tile = ref.current as HTMLElement;
    observer.observe(tile);
    return () => observer.unobserve(tile);
  }, []);
  return ref;
}
