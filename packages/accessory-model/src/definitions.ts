// Types of characteristics and services. The catalog's and a program's own have the same shape.
import type { Format, Perm, WireValue } from './description.js';
import { ModelError } from './model-error.js';
import { APPLE_BASE, fullUuid } from './uuid.js';
import { type CharacteristicProps, changeProps, type PropsChange } from './values/props.js';
import { showValue } from './values/values.js';

export type NamedValues = Readonly<Record<string, number>>;

export interface CharacteristicType<
  Name extends string = string,
  Value extends WireValue = WireValue,
  Named extends NamedValues = NamedValues,
> extends CharacteristicProps {
  readonly name: Name;
  /** In full and in upper case. */
  readonly uuid: string;
  /** States by name, such as `LockTargetState.values.Secured`. */
  readonly values: Named;
  /** Carries the type of the value for the compiler. Never present. */
  readonly valueType?: Value;
}

export interface ServiceType<
  Name extends string = string,
  Required extends CharacteristicType = CharacteristicType,
  Optional extends CharacteristicType = CharacteristicType,
> {
  readonly name: Name;
  /** In full and in upper case. */
  readonly uuid: string;
  readonly required: readonly Required[];
  readonly optional: readonly Optional[];
}

export type FormatValue<F extends Format> = F extends 'bool'
  ? boolean
  : F extends 'string'
    ? string
    : F extends 'tlv8' | 'data'
      ? Uint8Array
      : F extends 'uint64'
        ? number | bigint
        : number;

export type NoNamedValues = Readonly<Record<never, number>>;

/** The type of a characteristic's value. */
export type ValueOf<C extends CharacteristicType> = NonNullable<C['valueType']>;

/** The values of all of a service's characteristics, by name. */
export type ValuesOf<S extends ServiceType> = {
  [C in S['required'][number] | S['optional'][number] as C['name']]: ValueOf<C>;
};

/** The names of the characteristics that a service always has. */
export type RequiredOf<S extends ServiceType> = string extends S['required'][number]['name']
  ? never
  : S['required'][number]['name'];

export interface CharacteristicDefinition<
  Name extends string = string,
  F extends Format = Format,
  Named extends NamedValues = NamedValues,
> extends PropsChange {
  readonly name: Name;
  readonly uuid: string;
  readonly format: F;
  readonly perms: readonly Perm[];
  /** States by name. They are the valid values, unless `validValues` or `validRanges` is given. */
  readonly values?: Named;
}

export interface ServiceDefinition<
  Name extends string = string,
  Required extends CharacteristicType = CharacteristicType,
  Optional extends CharacteristicType = CharacteristicType,
> {
  readonly name: Name;
  readonly uuid: string;
  readonly required?: readonly Required[];
  readonly optional?: readonly Optional[];
}

type DefinedValue<F extends Format, Named extends NamedValues> = [keyof Named] extends [never]
  ? FormatValue<F>
  : string extends keyof Named
    ? FormatValue<F>
    : Named[keyof Named];

/** Keeps the place where a result is used from widening it. `NoInfer` would stay in the type. */
type Settled<Type> = [Type][Type extends unknown ? 0 : never];

export const NO_NAMED_VALUES: NoNamedValues = Object.freeze({});

/** Declares a characteristic of one's own. It checks everything, so the input may be JSON. */
export function defineCharacteristic<
  const Name extends string,
  F extends Format,
  const Named extends NamedValues = NoNamedValues,
>(
  definition: CharacteristicDefinition<Name, F, Named>,
): CharacteristicType<Name, DefinedValue<F, Named>, Named> {
  const { part, ...identity } = identify('Characteristic', definition);
  const { name: _name, uuid: _uuid, values = NO_NAMED_VALUES as Named, ...change } = definition;
  if (typeof values !== 'object' || !values || !Object.values(values).every(Number.isInteger)) {
    throw new ModelError('INVALID_DEFINITION', `${part}: values must map names to whole numbers`);
  }
  const states = Object.values(values);
  const implied = states.length > 0 && !('validValues' in change) && !change.validRanges;
  const base = { format: change.format, perms: change.perms };
  const props = changeProps(base, implied ? { ...change, validValues: states } : change, part);
  return { ...identity, ...props, values };
}

/** Declares a service of one's own, from the catalog's characteristics and one's own. */
export function defineService<
  const Name extends string,
  Required extends CharacteristicType = never,
  Optional extends CharacteristicType = never,
>(
  definition: ServiceDefinition<Name, Required, Optional>,
): ServiceType<Name, Settled<Required>, Settled<Optional>> {
  const { part, ...identity } = identify('Service', definition);
  const { required = [], optional = [] } = definition;
  const seen = new Set<string>();
  for (const member of [required, optional].flat()) {
    if (!isCharacteristicType(member)) {
      throw new ModelError(
        'INVALID_DEFINITION',
        `${part}: ${showValue(member)} is not a characteristic type`,
      );
    }
    if (seen.has(member.name) || seen.has(member.uuid)) {
      throw new ModelError('DUPLICATE_ID', `${part}: ${member.name} is listed twice`);
    }
    seen.add(member.name).add(member.uuid);
  }
  return { ...identity, required, optional };
}

export function isCharacteristicType(type: CharacteristicType | undefined): boolean {
  return type?.values !== undefined && type.uuid?.length === 36 && Array.isArray(type.perms);
}

function identify<Name extends string>(
  kind: string,
  definition: { readonly name: Name; readonly uuid: string },
): { name: Name; uuid: string; part: string } {
  const name = definition?.name;
  if (typeof name !== 'string' || !/^\P{Cc}+$/u.test(name)) {
    throw new ModelError(
      'INVALID_DEFINITION',
      `${kind} ${showValue(name)}: it needs a name, on one line`,
    );
  }
  const part = `${kind} ${showValue(name)}`;
  // What is tolerated from a device would hide a slip of the hand here.
  const isWhole =
    typeof definition.uuid === 'string' && /^(?:\w{1,8}|\w{32}|.{36})$/.test(definition.uuid);
  const uuid = isWhole ? fullUuid(definition.uuid) : undefined;
  if (uuid) return { name, uuid, part };
  throw new ModelError(
    'INVALID_DEFINITION',
    `${part}: ${showValue(definition.uuid)} is not a UUID`,
  );
}

const SWITCH_EVENT = `00000073${APPLE_BASE}`;
const BUTTON_EVENT = `00000126${APPLE_BASE}`;

/** Whether a type reports presses and not a state: equal values are sent again, and not polled. */
export function isButton({ uuid }: { readonly uuid: string }): boolean {
  return uuid === SWITCH_EVENT || uuid === BUTTON_EVENT;
}

/** Only events carry the value of a Programmable Switch Event. */
export function readsAsNull({ uuid }: { readonly uuid: string }): boolean {
  return uuid === SWITCH_EVENT;
}
