import type { Medium } from './medium.js';
import { Store } from './store.js';

/** A store that lasts as long as the object, with the same rules as one on files. */
export function memoryStore(): Store {
  return new Store(memoryMedium());
}

/** Tests wrap this to make a store that fails. */
export function memoryMedium(): Medium {
  const texts = new Map<string, string>();
  const locks = new Set<string>();
  return {
    locate: (name) => (name === undefined ? 'The memory store' : JSON.stringify(name)),
    load: async (name) => texts.get(name),
    save: async (name, text) => void texts.set(name, text),
    delete: async (name) => void texts.delete(name),
    list: async () => [...texts.keys()],
    checkWritable: async () => {},
    async tryLock(name) {
      if (locks.has(name)) return undefined;
      locks.add(name);
      let held = true;
      return {
        async release() {
          if (held) locks.delete(name);
          held = false;
        },
      };
    },
  };
}
