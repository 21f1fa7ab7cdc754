// The accessories. Each value is a signal, so a change redraws only what shows it.
import { type Signal, signal } from '@preact/signals';
import { accessoryPath, sendJson } from './api.js';
import type {
  AccessoryView,
  Address,
  CharacteristicView,
  Events,
  JsonValue,
  Reading,
  ServiceView,
} from './shapes.js';

export interface Characteristic extends Omit<CharacteristicView, 'value'> {
  readonly address: Address;
  /** `null` while it is unknown. */
  readonly current: Signal<JsonValue | null>;
  /** What this page is writing. */
  readonly requested: Signal<JsonValue | undefined>;
  /** Of a button, whose value may be the same from one press to the next. */
  readonly pressedAt: Signal<number | undefined> | undefined;
}

export interface Service extends Omit<ServiceView, 'characteristics'> {
  readonly characteristics: readonly Characteristic[];
}

export interface Accessory extends Omit<AccessoryView, 'services' | 'available' | 'reason'> {
  readonly services: readonly Service[];
  /** Why it is unavailable. */
  readonly outage: Signal<string | undefined>;
}

/** By id. `undefined` until they have been fetched. */
export const accessories: Signal<ReadonlyMap<string, Accessory> | undefined> = signal();

export function takeAccessories(views: readonly AccessoryView[]): void {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const sorted = views.toSorted((a, b) => compare(a.name, b.name));
  accessories.value = new Map(sorted.map((view) => [view.id, accessoryOf(view)]));
}

export function takeChange({ accessory, service, characteristic, value }: Reading): void {
  const holder = accessories.peek()?.get(accessory);
  const changed = named(
    holder?.services.find(({ key }) => key === service),
    characteristic,
  );
  if (changed) changed.current.value = value;
  if (changed?.pressedAt) changed.pressedAt.value = Date.now();
}

export function takeAvailability({ accessory, available, reason }: Events['availability']): void {
  const changed = accessories.peek()?.get(accessory);
  if (changed) changed.outage.value = available ? undefined : (reason ?? '');
}

export function named(service: Service | undefined, wanted: string): Characteristic | undefined {
  return service?.characteristics.find(({ name }) => name === wanted);
}

export function wantedValue({ requested, current }: Characteristic): JsonValue | null {
  return requested.value ?? current.value;
}

/** The new value comes back as an event, in its order among the others. */
export async function write({ address }: Characteristic, value: JsonValue): Promise<void> {
  const { accessory, service, characteristic } = address;
  await sendJson('PATCH', accessoryPath(accessory, '', { service }), { [characteristic]: value });
}

function accessoryOf({ available, reason = '', services, ...view }: AccessoryView): Accessory {
  return {
    ...view,
    outage: signal(available ? undefined : reason),
    services: services.map((service) => ({
      ...service,
      characteristics: service.characteristics.map((one) =>
        characteristicOf(view.id, service.key, one),
      ),
    })),
  };
}

export function characteristicOf(
  accessory: string,
  service: string,
  { value, ...view }: CharacteristicView,
): Characteristic {
  return {
    ...view,
    address: { accessory, service, characteristic: view.name },
    current: signal(value),
    requested: signal(),
    pressedAt: view.name === 'ProgrammableSwitchEvent' ? signal() : undefined,
  };
}
