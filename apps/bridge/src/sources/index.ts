// Every source. Each is one folder here, and imports none of the others.
import type { ConfigWith, Keys, SourceDefinition, SourcePlan } from '../source.js';
import { camera } from './camera/definition.js';
import { command } from './command/definition.js';
import { homebridge } from './homebridge/definition.js';
import { homekit } from './homekit/definition.js';
import { http } from './http/definition.js';
import { mqtt } from './mqtt/definition.js';
import { mqttDiscovery } from './mqtt-discovery/definition.js';
import { pixels } from './pixels/definition.js';
import { plugin } from './plugin/definition.js';
import { tasmota } from './tasmota/definition.js';
import { zigbee2mqtt } from './zigbee2mqtt/definition.js';

const LIST = [
  mqtt,
  http,
  command,
  pixels,
  camera,
  zigbee2mqtt,
  mqttDiscovery,
  tasmota,
  homekit,
  plugin,
  homebridge,
] as const;

export const SOURCES: readonly SourceDefinition[] = LIST;

type KeysAt<List, Level extends keyof Keys> = List extends readonly [infer First, ...infer Rest]
  ? (First extends { keys: Record<Level, infer Own> } ? Own : unknown) & KeysAt<Rest, Level>
  : unknown;

/** What all sources add to one level of the schema. */
export function keysAt<Level extends keyof Keys>(level: Level): KeysAt<typeof LIST, Level> {
  return Object.assign({}, ...SOURCES.map(({ keys }) => keys[level]));
}

export async function planSources(
  config: ConfigWith<Keys>,
  dataDir: string,
): Promise<SourcePlan[]> {
  const plans = await Promise.all(SOURCES.map((source) => source.plans(config, dataDir)));
  return plans.flat().filter(({ serves }) => !serves || config.accessories.some(serves));
}
