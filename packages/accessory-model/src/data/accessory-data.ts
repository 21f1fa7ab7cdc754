// An accessory as plain data that survives JSON. An integer beyond 2^53 is its digits, as text.
import type { NamedValues } from '../definitions.js';
import type { Id } from '../id.js';
import { type Accessory, type Characteristic, internals, type Service } from '../parts/parts.js';
import { type CharacteristicProps, pickProps } from '../values/props.js';
import { valueToJson } from '../values/values.js';

export type Limit = 'minValue' | 'maxValue' | 'minStep';

export interface CharacteristicData extends Omit<CharacteristicProps, Limit> {
  readonly name: string;
  readonly uuid: string;
  readonly iid?: number | string;
  readonly minValue?: number | string;
  readonly maxValue?: number | string;
  readonly minStep?: number | string;
  readonly values?: NamedValues;
  /** Bytes are base64. */
  readonly value?: boolean | number | string;
  readonly stored?: boolean;
}

export interface ServiceData {
  readonly name: string;
  readonly uuid: string;
  readonly id?: string;
  readonly iid?: number | string;
  readonly primary?: boolean;
  readonly hidden?: boolean;
  /** Positions in the accessory's `services`. */
  readonly linked?: readonly number[];
  readonly characteristics: readonly CharacteristicData[];
}

export interface AccessoryData {
  readonly id: string;
  readonly aid?: number | string;
  readonly category?: number;
  /** The Accessory Information service is one of them, and holds the name. */
  readonly services: readonly ServiceData[];
}

/** All of an accessory's structure and values. Handlers, tasks and bridged accessories stay behind. */
export function accessoryToData(accessory: Accessory): AccessoryData {
  const { id, aid, category, services } = accessory;
  return {
    id,
    ...(aid && { aid: numberToData(aid) }),
    category,
    services: services.map(serviceToData),
  };
}

function serviceToData(service: Service): ServiceData {
  const { type, id, iid, primary, linked, accessory } = service;
  return {
    name: type.name,
    uuid: type.uuid,
    ...(id && { id }),
    ...(iid && { iid: numberToData(iid) }),
    ...(primary && { primary }),
    ...(service[internals].hidden && { hidden: true }),
    ...(linked.length > 0 && { linked: linked.map((other) => accessory.services.indexOf(other)) }),
    characteristics: service.allCharacteristics.map(characteristicToData),
  };
}

function characteristicToData(characteristic: Characteristic): CharacteristicData {
  const { type, iid, value } = characteristic;
  const { minValue, maxValue, minStep, ...props } = pickProps(characteristic.props);
  return {
    name: type.name,
    uuid: type.uuid,
    ...(iid && { iid: numberToData(iid) }),
    ...props,
    ...(minValue !== undefined && { minValue: numberToData(minValue) }),
    ...(maxValue !== undefined && { maxValue: numberToData(maxValue) }),
    ...(minStep !== undefined && { minStep: numberToData(minStep) }),
    ...(Object.keys(type.values).length > 0 && { values: type.values }),
    value: valueToJson(value),
    ...(characteristic[internals].stored && { stored: true }),
  };
}

function numberToData(number: Id): number | string {
  return typeof number === 'bigint' ? String(number) : number;
}
