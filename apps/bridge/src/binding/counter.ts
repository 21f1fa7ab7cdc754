// A button that does not tell of a press, but of how many there have been.
import type { Characteristic } from '@hapstack/accessory-model';
import { TEXT_SHAPE } from '../codec/codec.js';
import type { Payload } from '../codec/payload.js';
import { createReader, type Reading } from '../codec/reader.js';
import { numberOf } from '../schema/scalar.js';
import type { BindingConfig } from './schema.js';

const SINGLE_PRESS = { value: 0 };

/** The first count is no press, since nobody knows how old it is. Nor is the 0 after a restart. */
export function counterReader(
  settings: BindingConfig,
  button: Characteristic,
): (payload: Payload) => Reading {
  const { counter, map, template } = settings;
  const hasOwnField = typeof counter === 'string';
  const readCount = createReader(hasOwnField ? { field: counter } : settings, TEXT_SHAPE);
  const readKind =
    hasOwnField && (map || template) ? createReader(settings, button) : () => SINGLE_PRESS;
  const counts = new Map<string, number>();
  return (payload) => {
    const reading = readCount(payload);
    if (!reading || !('value' in reading)) return reading;
    const count = numberOf(reading.value);
    if (count === undefined) return { fault: 'a count that is no number' };
    const last = counts.get(payload.topic);
    const isPress = last !== undefined && count !== last && count !== 0;
    counts.set(payload.topic, count);
    return isPress ? readKind(payload) : undefined;
  };
}
