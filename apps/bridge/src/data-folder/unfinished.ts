// A restore or an import changes many documents. This one is there from the first to the last.
import type { DocumentFormat, Store } from '@hapstack/storage';
import { Failure } from '../failure.js';

export const UNFINISHED = 'unfinished';

export interface Unfinished {
  /** `restore` or `import`. */
  readonly command: string;
  /** Where the state from before it was saved, if there was any. */
  readonly saved?: string | undefined;
}

export const unfinishedFormat: DocumentFormat<Unfinished> = {
  name: 'hap-bridge unfinished change',
  version: 1,
  parse(data) {
    const { command, saved } = Object(data);
    if (typeof command === 'string' && typeof (saved ?? '') === 'string') return { command, saved };
    throw new Error('it names no command');
  },
};

/** Half of one bridge and half of another must be neither served nor backed up. */
export async function refuseUnfinished(store: Store): Promise<void> {
  const unfinished = await store.read(UNFINISHED, unfinishedFormat);
  if (!unfinished) return;
  const { command, saved } = unfinished;
  throw new Failure(
    'UNFINISHED_CHANGE',
    `"hap-bridge ${command}" did not finish in ${store.location}. Run it again.` +
      (saved ? ` What was there before is in ${saved}` : ''),
  );
}
