import { stat } from 'node:fs/promises';

const POLL_MS = 300;

/** Differs whenever one of the files has been written, replaced, made or removed. */
export async function stampOf(files: readonly string[]): Promise<string> {
  const stamps = files.map((file) =>
    stat(file).then(
      ({ ino, size, mtimeMs, ctimeMs }) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
      () => 'absent',
    ),
  );
  return (await Promise.all(stamps)).join();
}

/**
 * Calls `changed` once the files differ from `stamp` and have stayed the same for one more look, so
 * that a save in progress is not read. It polls, because change notifications miss editors that
 * save by renaming, swapped links, and network and container mounts.
 */
export function watchFiles(
  files: () => readonly string[],
  stamp: string,
  changed: () => Promise<void>,
  signal: AbortSignal,
): void {
  let handled = stamp;
  let previous = stamp;
  const look = async (): Promise<void> => {
    const current = await stampOf(files());
    if (signal.aborted) return;
    if (current !== handled && current === previous) {
      handled = current;
      await changed();
    }
    previous = current;
    timer.refresh();
  };
  const timer = setTimeout(look, POLL_MS);
  signal.addEventListener('abort', () => clearTimeout(timer));
}
