import { InputSourceType } from '@hapstack/accessory-model';
import type { TelevisionConfig } from '../config.js';
import type { Path } from '../finding.js';
import { quote } from '../scalar.js';
import type { TelevisionEntry } from '../schema/television.js';
import type { Draft, Review } from './review.js';
import { checkService, type Scope } from './service.js';
import { checkValue } from './value.js';

export function checkTelevision(
  entry: Draft<TelevisionEntry>,
  scope: Scope,
  review: Review,
): TelevisionConfig {
  const ids = new Map<string, Path>();
  const identifiers = new Map<number, Path>();
  const inputs = entry.inputs?.map((input = {}, index) => {
    const here = review.at('inputs', index);
    const { id, name = id, type = 'hdmi', identifier = index + 1 } = input;
    here
      .at('id')
      .claim(ids, id, `The id ${quote(id ?? '')} is used twice.`, 'Give each input its own.');
    here
      .at('identifier')
      .claim(
        identifiers,
        identifier,
        `The identifier ${identifier} is used twice.`,
        'Give each input its own.',
      );
    return { id, name, identifier, type: checkValue(InputSourceType, type, here.at('type')) };
  });
  const { characteristics, speaker } = entry;
  return {
    inputs,
    service: checkService({ type: 'Television', characteristics }, scope, review),
    speaker:
      speaker &&
      checkService({ ...speaker, type: 'TelevisionSpeaker' }, scope, review.at('speaker')),
  } as TelevisionConfig;
}
