// Other software lets through properties that our model refuses, so each is taken only if valid.
import {
  type CharacteristicDefinition,
  type CharacteristicType,
  defineCharacteristic,
  ModelError,
} from '@hapstack/accessory-model';

/** Under the model's names, and not yet checked. */
export type ForeignProps = Readonly<Record<string, unknown>>;

/** `undefined` for a definition that is not valid. */
export function tryDefine(definition: object): CharacteristicType | undefined {
  try {
    return defineCharacteristic(definition as CharacteristicDefinition);
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}

/** The keys of a group are taken together or not at all. */
export function withValidProps(
  base: CharacteristicType,
  props: ForeignProps,
  groups: readonly (readonly string[])[],
): CharacteristicType {
  let type = base;
  for (const keys of groups) {
    const given = keys.flatMap((key) => (isPlain(props[key]) ? [[key, props[key]]] : []));
    if (given.length > 0) type = tryDefine(narrowed(type, Object.fromEntries(given))) ?? type;
  }
  return type;
}

function isPlain(prop: unknown): boolean {
  return [prop].flat(2).every((one) => ['string', 'number', 'bigint'].includes(typeof one));
}

/** A narrower range leaves out the catalog's states that are not in it. */
function narrowed(type: CharacteristicType, change: Record<string, unknown>): object {
  const limit = (key: string, otherwise: number): number =>
    typeof change[key] === 'number' ? change[key] : otherwise;
  const [low, high] = [limit('minValue', 0), limit('maxValue', Number.POSITIVE_INFINITY)];
  const validValues = type.validValues?.filter((value) => value >= low && value <= high);
  return { ...type, validValues, ...change };
}
