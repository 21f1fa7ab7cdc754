// The Home app refuses a whole bridge over one invalid description, so a device's is repaired.
import {
  type CharacteristicProps,
  type CharacteristicType,
  defineCharacteristic,
  isBytesFormat,
  type Perm,
  type PropsChange,
  roundToStep,
} from '@hapstack/accessory-model';
import type { RemoteCharacteristic } from '@hapstack/controller';

/** `taken` tells whether the service has a characteristic of that name already. */
export function localType(
  { name, uuid, props, definition }: RemoteCharacteristic,
  taken: (name: string) => boolean,
): CharacteristicType {
  const { format, unit, description } = props;
  const perms = new Set<Perm>(props.perms);
  if (perms.has('tw')) perms.add('pw');
  return defineCharacteristic({
    name: taken(name) || /\p{Cc}/u.test(name) ? uuid : name,
    uuid,
    format,
    perms: [...perms],
    unit,
    description,
    values: definition?.values,
    // The device sees only the bridge, which is an admin, so the bridge must tell its users apart.
    adminOnly: definition?.adminOnly,
    validValues: undefined,
    ...limitsOf(props),
  });
}

function limitsOf(props: CharacteristicProps): PropsChange {
  const { format, maxLen, maxDataLen } = props;
  if (format === 'bool') return {};
  if (format === 'string') return { maxLen: maxLen && Math.min(maxLen, 256) };
  if (isBytesFormat(format)) return { maxDataLen };
  const inFormat = (limit: number | bigint | undefined) =>
    limit === undefined ? undefined : roundToStep({ format, perms: [] }, limit);
  const range = { minValue: inFormat(props.minValue), maxValue: inFormat(props.maxValue) };
  const validValues = props.validValues?.filter(
    (value) => roundToStep({ format, perms: [], ...range }, value) === value,
  );
  return {
    ...range,
    minStep: inFormat(props.minStep),
    // Devices report values between their own steps, and HomeKit takes those.
    betweenSteps: true,
    validValues: validValues?.length ? validValues : undefined,
  };
}
