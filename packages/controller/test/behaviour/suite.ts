// What a controller does on any transport. Each transport runs this unchanged, with its own rig.
import { describe } from 'vitest';
import { pairingBehaviour } from './pairing.js';
import type { Rig } from './rig.js';
import { valueBehaviour } from './values.js';
import { watchBehaviour } from './watching.js';

export function describeBehaviour(transport: string, rig: Rig): void {
  describe(`pairing over ${transport}`, () => pairingBehaviour(rig));
  describe(`values over ${transport}`, () => valueBehaviour(rig));
  describe(`watching over ${transport}`, () => watchBehaviour(rig));
}
