// A group of Zigbee2MQTT as one device, which can do what its members can.
import type { Expose, ListedDevice, ListedGroup } from './payloads.js';

/** A group with members of several kinds is the first of these. */
const KINDS = ['light', 'switch', 'cover'];

export function groupAsDevice(
  { id, name, members }: ListedGroup,
  devices: ReadonlyMap<string, ListedDevice>,
): ListedDevice {
  const all = members.flatMap((address) => devices.get(address)?.exposes ?? []).filter(isCommanded);
  const first = KINDS.map((kind) => all.find(({ type }) => type === kind)).find(Boolean);
  const features = joined(all.flatMap((one) => (one.type === first?.type ? one.features : [])));
  const exposes = first ? [{ ...first, endpoint: undefined, features }] : [];
  const identity = { address: `zigbee-group-${id}`, name, vendor: 'Zigbee2MQTT', model: 'Group' };
  return { ...identity, disabled: false, onBattery: false, exposes };
}

/** A setting that is exposed as a switch does not follow its group. */
function isCommanded({ features }: Expose): boolean {
  return features.some(({ property }) => /^state(_|$)/.test(property));
}

/** One of each, within the range that all have. A group has no endpoints, and cannot be asked. */
function joined(features: readonly Expose[]): Expose[] {
  const byName = new Map<string, Expose>();
  for (const feature of features) {
    const { min = feature.min, max = feature.max } = byName.get(feature.name) ?? {};
    byName.set(feature.name, {
      ...feature,
      property: feature.type === 'composite' ? 'color' : feature.name,
      endpoint: undefined,
      gettable: false,
      min: min && Math.max(min, feature.min ?? min),
      max: max && Math.min(max, feature.max ?? max),
    });
  }
  // Every colour lamp takes x and y, and only some a hue.
  if (byName.has('color_xy')) byName.delete('color_hs');
  return [...byName.values()];
}
