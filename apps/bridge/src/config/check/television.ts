import { createHash } from 'node:crypto';
import { ActiveIdentifier, catalog, InputSourceType } from '@hapstack/accessory-model';
import type { Draft, Review } from '../../schema/review.js';
import { plainDashes, quote, type Scalar } from '../../schema/scalar.js';
import type { TelevisionConfig } from '../config.js';
import type { TelevisionEntry } from '../schema/television.js';
import { checkService, type Scope } from './service.js';
import { type Entry, reviewSources } from './source.js';
import { checkValue } from './value.js';

/** Scenes hold an input's identifier, so it follows the id and not the place in the list. */
function inputIdentifier(id: string): number {
  if (/^(0|[1-9]\d{0,8})$/.test(id)) return Number(id);
  return createHash('sha256').update(id).digest().readUInt32BE() >>> 1;
}

/** Replaces the ids of inputs in `value` and `map` with their identifiers. */
function identifyInputs(entry: Entry, ids: readonly string[], review: Review): void {
  const identify = (typed: Scalar | undefined, here: Review): number | undefined => {
    if (typed === undefined) return undefined;
    const id = plainDashes(String(typed)).normalize('NFC');
    if (ids.includes(id)) return inputIdentifier(id);
    return here.refuse(`No input has the id ${quote(id)}.`, {
      typed: id,
      candidates: ids,
      otherwise: 'Add it to "inputs".',
    });
  };
  if ('value' in entry) entry.value = identify(entry.value, review.at('value'));
  for (const [source, here] of reviewSources(entry, review)) {
    const pairs = source.map ? Object.entries(source.map) : ids.map((id) => [id, id] as const);
    source.map = Object.fromEntries(
      pairs.map(([sent, id]) => [sent, identify(id, here.at('map', sent))]),
    );
  }
}

export function checkTelevision(
  entry: Draft<TelevisionEntry>,
  scope: Scope,
  review: Review,
): TelevisionConfig {
  const { characteristics, speaker } = entry;
  const identifiers = new Map<number, Review>();
  const inputs = (entry.inputs ?? []).flatMap(({ id, name = id, type = 'hdmi' } = {}, index) => {
    if (id === undefined) return [];
    const here = review.at('inputs', index);
    const identifier = inputIdentifier(id);
    const twice = `The id ${quote(id)} is used twice.`;
    here.at('id').claim(identifiers, identifier, twice, 'Give each input its own.');
    return { id, name, identifier, type: checkValue(InputSourceType, type, here.at('type')) };
  });
  const ids = inputs.map(({ id }) => id);
  for (const [key, written] of Object.entries(characteristics ?? {})) {
    if (written && catalog.findCharacteristic(key) === ActiveIdentifier)
      identifyInputs(written, ids, review.at('characteristics', key));
  }
  const service = checkService({ type: 'Television', characteristics }, scope, review);
  if (service?.characteristics.some(({ name }) => name === 'DisplayOrder')) {
    review
      .at('characteristics', 'DisplayOrder')
      .refuseKey('The order is that of "inputs".', 'Remove DisplayOrder.');
  }
  return {
    inputs,
    service,
    speaker:
      speaker &&
      checkService({ ...speaker, type: 'TelevisionSpeaker' }, scope, review.at('speaker')),
  } as TelevisionConfig;
}
