// Whether a source fits its characteristic, and has the top-level section that it needs.

import type { CharacteristicType } from '@hapstack/accessory-model';
import type { Draft, Review } from '../../schema/review.js';
import { SOURCES } from '../../sources/index.js';
import { type CharacteristicEntry, sourceKeys } from '../schema/characteristic.js';
import { checkCodec, checkUnit } from './codec.js';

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

export function checkSources(
  entry: Draft<CharacteristicEntry>,
  type: CharacteristicType,
  review: Review,
): void {
  checkUnit(type, review);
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
