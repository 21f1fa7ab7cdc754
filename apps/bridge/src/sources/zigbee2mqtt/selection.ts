// What the config says about each device. It names one by IEEE address or friendly name.

import type { ListedDevice } from './payloads.js';
import type { Zigbee2MqttConfig, ZigbeeOverrides } from './schema.js';

function isAddressOf(device: ListedDevice, key: string): boolean {
  return key.toLowerCase() === device.address;
}

function isNamed(device: ListedDevice, key: string): boolean {
  return isAddressOf(device, key) || key.normalize() === device.name.normalize();
}

export function reasonToSkip(device: ListedDevice, config: Zigbee2MqttConfig): string | undefined {
  const named = (key: string) => isNamed(device, key);
  if (config.exclude?.some(named) || config.include?.some(named) === false)
    return 'the config leaves it out';
  if (device.disabled) return 'it is disabled in Zigbee2MQTT';
  return device.exposes ? undefined : 'Zigbee2MQTT has no definition for it';
}

/** Where both are given, those under the address win. */
export function overridesFor(device: ListedDevice, config: Zigbee2MqttConfig): ZigbeeOverrides {
  const entries = Object.entries(config.devices ?? {});
  const [, byName] =
    entries.find(([key]) => isNamed(device, key) && !isAddressOf(device, key)) ?? [];
  const [, byAddress] = entries.find(([key]) => isAddressOf(device, key)) ?? [];
  return { ...byName, ...byAddress };
}

export function unmatchedKeys(
  devices: readonly ListedDevice[],
  { include = [], exclude = [], devices: overrides = {} }: Zigbee2MqttConfig,
): string[] {
  const keys = new Set([...include, ...exclude, ...Object.keys(overrides)]);
  return [...keys].filter((key) => !devices.some((device) => isNamed(device, key)));
}
