// Whether the keys that convert a device's values fit each other and their characteristic.
import { type CharacteristicType, catalog, isNumberFormat } from '@hapstack/accessory-model';
import { typingDistance } from '@hapstack/util';
import type { CodecConfig } from '../../codec/schema.js';
import { conversionsOf } from '../../codec/units.js';
import type { Draft, Review } from '../../schema/review.js';
import { fold, keysOf, mapValues } from '../../schema/scalar.js';
import { checkValue } from './value.js';

/** Of each group, one key at most. */
const EXCLUSIVE_KEYS = [
  ['map', 'scale', 'steps', 'deviceUnit'],
  ['field', 'xml', 'regex'],
] as const;

function checkConversion(
  codec: Draft<CodecConfig>,
  type: CharacteristicType,
  review: Review,
): void {
  const { name } = type;
  const isNumeric = isNumberFormat(type.format);
  if (codec.scale && !isNumeric)
    review.at('scale').refuseKey(`${name} is not a number, so it cannot be scaled.`, 'Use map.');
  if (codec.steps && type.unit !== 'percentage')
    review.at('steps').refuseKey(`${name} is not a percentage.`, 'Use scale or map.');
  if (codec.invert && !isNumeric && type.format !== 'bool')
    review.at('invert').refuseKey(`${name} has no opposite.`, 'Use map.');
  const key = codec.scale ? 'scale' : codec.invert ? 'invert' : undefined;
  if (key && isNumeric && type.maxValue === undefined && !type.validValues)
    review.at(key).refuseKey(`${name} has no range to ${key}.`, 'Give it minValue and maxValue.');
  const standard = catalog.findCharacteristic(type.uuid);
  const hasOwnRange = type.minValue !== standard?.minValue || type.maxValue !== standard?.maxValue;
  const isFahrenheit =
    codec.scale?.join() === '32,212' && `${type.minValue},${type.maxValue}` !== '0,100';
  if (codec.scale && standard?.unit === 'celsius' && (!hasOwnRange || isFahrenheit)) {
    const [low, high] = codec.scale;
    review
      .at('scale')
      .failCheck(
        `scale converts no unit: ${low} would be ${type.minValue} °C, and ${high} would be ${type.maxValue} °C.`,
        'For °F write deviceUnit: fahrenheit, and for tenths template: "{{ value | float / 10 }}". Or give the minValue and maxValue that the two ends stand for.',
      );
  }
  const units = Object.keys(conversionsOf(standard ?? type));
  if (codec.deviceUnit && !units.includes(codec.deviceUnit)) {
    const advice =
      units.length > 0 ? `It can be from ${units.join(', ')}.` : 'Use scale or template.';
    review.at('deviceUnit').refuse(`${name} cannot be converted from ${codec.deviceUnit}.`, advice);
  }
}

/** `unit` is only a label, and HomeKit takes the number in its own unit whatever that says. */
export function checkUnit({ uuid, name, unit }: CharacteristicType, review: Review): void {
  const standard = catalog.findCharacteristic(uuid);
  if (!standard || unit === undefined || Object.keys(conversionsOf(standard)).length === 0) return;
  const own = standard.unit ?? 'mired';
  const letter = fold(unit).replace(/^(°|deg(rees?)?)/, '');
  if (own.startsWith(letter) || letter.startsWith(own)) return;
  const meant = Object.keys(conversionsOf(standard)).find((known) => known.startsWith(letter));
  const advice = `Remove it, and write deviceUnit${meant ? `: ${meant}` : ''} beside the source's get and set.`;
  review.at('unit').failCheck(`unit converts nothing: HomeKit takes ${name} in ${own}.`, advice);
}

/** Finds what was probably meant as `{value}`. In a command, most braces are the program's own. */
function misspeltPlaceholder(text: string, isCommand: boolean): string | undefined {
  const pattern =
    /\{\{(?!").{0,300}?\}\}|\{%.*?%\}|\$?\{ *[A-Za-z_][\w.]*(?: *\|[^{}]*)? *\}|(?<=[=/])%[sd](?![\da-f])/gi;
  return text.match(pattern)?.find((found) => {
    if (found === '{value}') return false;
    if (typingDistance(fold(/[\w.]+/.exec(found)?.[0] ?? ''), 'value') <= 2) return true;
    return isCommand ? /^\{\w+\}$/.test(text) && text !== '{print}' : !/^\{ +\w+ +\}$/.test(found);
  });
}

/** Looks through all the text that a write sends. */
function checkPlaceholders(sent: unknown, review: Review, isCommand: boolean): void {
  if (typeof sent === 'object' && sent !== null) {
    for (const [key, part] of Object.entries(sent)) {
      const here = review.at(Array.isArray(sent) ? Number(key) : key);
      // Unquoted, YAML reads {vaule} as a group with one empty key.
      const isBare =
        part === null && Object.keys(sent).length === 1 && typingDistance(fold(key), 'value') <= 1;
      checkPlaceholders(isBare ? `{${key}}` : part, here, isCommand);
    }
    return;
  }
  const found = typeof sent === 'string' ? misspeltPlaceholder(sent, isCommand) : undefined;
  if (!found) return;
  const more = /^\{[{%]|\|/.test(found)
    ? ' To compute what is sent, give setTemplate beside set.'
    : '';
  review.failCheck(
    `${found} is not a placeholder, and would be sent as typed.`,
    `Write {value} for the value.${more}`,
  );
}

function checkField(field: string | undefined, review: Review): void {
  const [, inner] = /^\{\{\s*(.*?)\s*\}\}$/.exec(field ?? '') ?? [];
  if (field === undefined || !/\{[{%]|^value_json[.[]|^return /.test(field)) return;
  const [, path] = /^value_json\.([\w.]+)$/.exec(inner ?? field) ?? [];
  review.failCheck(
    'field is a path into JSON, and not a template.',
    path ? `Write field: ${path}` : 'Give a Jinja template under the key template.',
  );
}

/** Also turns the names in `map` and `when` into values, in place. */
export function checkCodec(
  codec: Draft<CodecConfig> & { set?: unknown; payload?: unknown },
  type: CharacteristicType,
  review: Review,
): void {
  for (const group of EXCLUSIVE_KEYS) {
    const [first, second] = group.filter((key) => codec[key] !== undefined);
    const message = `${first} and ${second} cannot be combined.`;
    if (second) review.at(second).refuseKey(message, 'Keep one of them.');
  }
  for (const key of ['setTemplate', 'when'] as const) {
    if (codec[key] === undefined || codec.set) continue;
    const message = `${key} is for writes, and there is no set.`;
    review.at(key).refuseKey(message, 'For what is read, use template.');
  }
  if (codec.when !== undefined) codec.when = checkValue(type, codec.when, review.at('when'));
  checkConversion(codec, type, review);
  checkField(codec.field, review.at('field'));
  checkPlaceholders(codec.set, review.at('set'), review.path.includes('command'));
  checkPlaceholders(codec.payload, review.at('payload'), false);
  if (!codec.map) return;
  const words = keysOf(codec.map);
  if (words.join() !== Object.keys(codec.map).join()) codec.mapOrder = words;
  codec.map = mapValues(codec.map, (typed, word) =>
    typed === undefined ? typed : checkValue(type, typed, review.at('map', word)),
  );
}
