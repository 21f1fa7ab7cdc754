import { buttonService, buttonsFor, numbered } from '../../../finder/buttons.js';
import type { FoundService } from '../../../finder/description.js';
import type { Expose } from '../payloads.js';
import type { ZigbeeOverrides } from '../schema.js';
import type { Wiring } from './wiring.js';

/** `excess` is how many found no room. */
export function mapButtons(
  wiring: Wiring,
  actions: readonly Expose[],
  { exclude = [] }: ZigbeeOverrides,
  room: number,
): { buttons: FoundService[]; excess: number } {
  const properties = [...new Set(actions.map(({ property }) => property))].sort();
  const all = properties.flatMap((property) => {
    const listed = actions.flatMap((one) => (one.property === property ? one.values : []));
    const words = listed.filter((word) => !exclude.includes(word));
    const buttons = buttonsFor(words);
    wiring.actions.set(property, { words, buttons });
    return buttons.map(({ name, presses }) => ({
      ...buttonService(presses, wiring.event({ property })),
      id: `${property}:${name}`,
      label: name,
    }));
  });
  const fitting = all.slice(0, Math.max(0, room));
  return { buttons: numbered(fitting), excess: all.length - fitting.length };
}
