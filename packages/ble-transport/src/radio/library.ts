// Finds noble or bleno, which are optional and so may be installed beside the program.

import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { messageOf } from '@hapstack/util';
import { BleError } from '../error.js';

/** The versions whose private members we know. */
export const PINNED = { '@stoprocent/noble': '2.8.0', '@stoprocent/bleno': '0.13.1' } as const;

type LibraryName = keyof typeof PINNED;

/** Gives an instance of its own, not the one that the library shares with the whole process. */
export function loadLibrary<Instance>(name: LibraryName): Instance {
  const path = locate(name);
  if (!path) {
    throw new BleError(
      'BLE_NO_LIBRARY',
      `Bluetooth needs the package ${name}, which is not installed. Run ` +
        `"npm install ${name}@${PINNED[name]}" ` +
        'where this program is installed (with --global if the program is global)',
    );
  }
  try {
    return createRequire(import.meta.url)(path).withBindings();
  } catch (cause) {
    throw new BleError(
      'BLE_NO_LIBRARY',
      `Bluetooth needs the package ${name}, which does not load (${messageOf(cause).split('\n')[0]}). ` +
        'Install it again, with its optional dependencies',
      { cause },
    );
  }
}

/** Beside this package first. Strict installers show a library only to whoever asked for it. */
function locate(name: LibraryName): string | undefined {
  const program = process.argv[1] ?? 'program.js';
  const origins = [() => import.meta.url, () => realpathSync(program), () => resolve(program)];
  for (const origin of origins) {
    try {
      return createRequire(origin()).resolve(name);
    } catch {
      // It may be in the next place.
    }
  }
  return undefined;
}
