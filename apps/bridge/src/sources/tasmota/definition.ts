import { checkFinder } from '../../finder/schema.js';
import type { SourceDefinition } from '../../source.js';
import { keys, tasmota as section, type TasmotaKeys, tasmotaDevice } from './schema.js';

export const tasmota: SourceDefinition<TasmotaKeys> = {
  keys,
  sections: { tasmota: section, tasmotaDevice },
  findsAccessories: true,
  checks: {
    bridge: (entry, review, file) => checkFinder(entry.tasmota, review.at('tasmota'), file),
  },
  plans({ tasmota: settings }) {
    if (!settings) return [];
    return [
      {
        name: 'tasmota',
        settings,
        open: async (context) => (await import('./index.js')).open(context, settings),
      },
    ];
  },
};
