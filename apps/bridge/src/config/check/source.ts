// Whether a source fits its characteristic, and has the top-level section that it needs.

import { type CharacteristicType, isNumberFormat } from '@hapstack/accessory-model';
import type { CodecConfig } from '../../codec/schema.js';
import type { Draft, Review } from '../../schema/review.js';
import { SOURCES } from '../../sources/index.js';
import { type CharacteristicEntry, sourceKeys } from '../schema/characteristic.js';
import { checkValue } from './value.js';

/** The keys at the top level of the file. */
export type Sections = ReadonlySet<string>;

const SOURCE_KEYS = Object.keys(sourceKeys) as (keyof typeof sourceKeys)[];

/** The sources that an entry names. Without any, the characteristic is virtual. */
export function sourcesOf(
  entry: Draft<Pick<CharacteristicEntry, keyof typeof sourceKeys>>,
): (keyof typeof sourceKeys)[] {
  return SOURCE_KEYS.filter((key) => entry[key]);
}

export function isSourced(entry: object): boolean {
  return sourcesOf(entry).length > 0;
}

export function checkSections(
  entry: Draft<CharacteristicEntry>,
  sections: Sections,
  review: Review,
): void {
  const [first, second] = sourcesOf(entry);
  if (second)
    review
      .at(second)
      .refuseKey(`This characteristic already has the source ${first}.`, 'Keep one of them.');
  for (const { checks } of SOURCES)
    checks?.characteristic?.(entry, review, { sections, isSourced });
}

/** Also turns the names in `map` into values, in place. */
function checkCodec(codec: Draft<CodecConfig>, type: CharacteristicType, review: Review): void {
  const isNumeric = isNumberFormat(type.format);
  if (codec.scale && !isNumeric)
    review
      .at('scale')
      .refuseKey(`${type.name} is not a number, so it cannot be scaled.`, 'Use map.');
  else if (codec.scale && codec.map)
    review.at('scale').refuseKey('map and scale cannot be combined.', 'Keep one of them.');
  if (codec.invert && !isNumeric && type.format !== 'bool')
    review.at('invert').refuseKey(`${type.name} has no opposite.`, 'Use map.');
  const stretch = codec.scale ? 'scale' : codec.invert ? 'invert' : undefined;
  if (stretch && isNumeric && type.maxValue === undefined && !type.validValues) {
    review
      .at(stretch)
      .refuseKey(`${type.name} has no range to ${stretch}.`, 'Give it minValue and maxValue.');
  }
  if (!codec.map) return;
  codec.map = Object.fromEntries(
    Object.entries(codec.map).map(([key, typed]) => [
      key,
      typed === undefined ? typed : checkValue(type, typed, review.at('map', key)),
    ]),
  );
}

export function checkSources(
  entry: Draft<CharacteristicEntry>,
  type: CharacteristicType,
  review: Review,
): void {
  for (const key of SOURCE_KEYS) {
    const source = entry[key];
    if (!source) continue;
    if (source.set && !type.perms.includes('pw')) {
      review
        .at(key, 'set')
        .refuseKey(
          `${type.name} cannot be written.`,
          'Remove set, or move it to the characteristic that holds the target.',
        );
    }
    checkCodec(source, type, review.at(key));
  }
}
