import { isButton } from '@hapstack/accessory-model';
import type { BuiltAccessory, BuiltCharacteristic } from '../source.js';

/**
 * A reload builds an accessory anew, and a device that only tells of changes will not repeat itself.
 * So each characteristic whose own settings are the same starts from the last known value.
 */
export function carryOver(earlier: BuiltAccessory, later: BuiltAccessory): void {
  const known = sourcedStates(earlier);
  for (const [recipe, { characteristic }] of sourcedStates(later)) {
    const value = known.get(recipe)?.characteristic.value;
    if (value !== undefined) characteristic.update(value);
  }
}

function sourcedStates({ services }: BuiltAccessory): Map<string, BuiltCharacteristic> {
  const isSourcedState = ({ isSourced, characteristic: { type, props } }: BuiltCharacteristic) =>
    isSourced && props.perms.includes('pr') && !isButton(type);
  return new Map(
    services.flatMap(({ service, characteristics }) =>
      characteristics
        .filter(isSourcedState)
        .map((built) => [JSON.stringify([service.key, built.config]), built] as const),
    ),
  );
}
