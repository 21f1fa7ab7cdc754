import type { Id } from '@hapstack/accessory-model/link';
import type { Database } from '@hapstack/controller';
import { CommandError, choices } from '../failure.js';
import { shellWord } from '../output/printable.js';
import { Directory } from './directory.js';
import { resolveAccessory } from './resolve.js';

const KINDS = {
  live: { service: '110', noun: 'camera' },
  recording: { service: '204', noun: 'Secure Video camera' },
};

/** The aid of the accessory that is named, or else of the device's only camera of this kind. */
export function chooseCamera(
  database: Database,
  name: string | undefined,
  kind: keyof typeof KINDS = 'live',
): Id {
  const { service, noun } = KINDS[kind];
  const directory = new Directory(database);
  if (name !== undefined) return resolveAccessory(directory, name).id;
  const entries = directory.entries.filter(({ remote }) => remote.service.type === service);
  const [camera, ...others] = new Map(entries.map((entry) => [entry.accessory, entry])).values();
  if (!camera) throw new CommandError('NO_CAMERA', `the device has no ${noun}`);
  if (others.length === 0) return camera.accessory.id;
  const names = [camera, ...others].map((it) => shellWord(directory.target(it, 'accessory')));
  throw new CommandError(
    'AMBIGUOUS_TARGET',
    `the device has several ${noun}s`,
    choices('Name one after the alias:', names),
  );
}
