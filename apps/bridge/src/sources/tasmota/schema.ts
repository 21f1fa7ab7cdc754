import type * as v from 'valibot';
import { topic } from '../../broker/schema.js';
import { deviceKeys, finderKeys, limitKeys } from '../../finder/schema.js';
import { defaulted, feature, optional, section } from '../../schema/shapes.js';

export const tasmotaDevice = section(deviceKeys);

export const tasmota = section({
  prefix: defaulted(topic, 'tasmota/discovery', 'Where the topics of announcements begin.'),
  ...finderKeys(tasmotaDevice),
  ...limitKeys,
});

export const keys = {
  bridge: { tasmota: optional(feature(tasmota), 'Adds the Tasmota devices on that broker.') },
};

export type TasmotaKeys = typeof keys;
export type TasmotaConfig = v.InferOutput<typeof tasmota>;
