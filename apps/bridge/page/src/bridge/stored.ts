import { signal } from '@preact/signals';

export interface Stored {
  /** Reading it subscribes, as with a signal. */
  readonly value: string | undefined;
  peek(): string | undefined;
  set(value: string | undefined): void;
}

/** A text in local storage, which is the same in every tab. */
export function stored(key: string): Stored {
  const read = (): string | undefined => withStorage((storage) => storage.getItem(key));
  const current = signal(read());
  addEventListener('storage', () => {
    current.value = read();
  });
  return {
    get value() {
      return current.value;
    },
    peek: () => current.peek(),
    set(value) {
      withStorage((all) => (value === undefined ? all.removeItem(key) : all.setItem(key, value)));
      current.value = value;
    },
  };
}

/** Where the browser forbids storage, a value lasts as long as the tab. */
function withStorage<T>(use: (storage: Storage) => T): NonNullable<T> | undefined {
  try {
    return use(localStorage) ?? undefined;
  } catch {
    return undefined;
  }
}
