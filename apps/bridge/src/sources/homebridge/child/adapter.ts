import {
  type Accessory,
  Category,
  type Characteristic,
  fitValue,
  fullUuid,
  type HandlerRequest,
  isButton,
  type Logger,
  Status,
  StatusError,
  type WireValue,
} from '@hapstack/accessory-model';
import { accessoryFromData } from '@hapstack/accessory-model/data';
import {
  isControlPoint,
  relayChange,
  relayIid,
  relayUnpairing,
  relayWrites,
} from '@hapstack/accessory-model/serving';
import type { Json } from '../../../schema/scalar.js';
import { HapConnection } from './connection.js';
import { describeServices } from './describe.js';
import type { HapAccessory, HapChange, HapCharacteristic } from './internals.js';

/** The key under which what HAP-NodeJS's controllers keep is remembered. */
const CONTROLLERS = 'controllers';
const REASONS = { periodic: 0, event: 1 };

/**
 * Stands for one accessory of HAP-NodeJS in our model. The original stays in charge: it checks each
 * write, and the copy takes only the values that the original reports.
 */
export class Adapter {
  readonly original: HapAccessory;
  readonly #logger: Logger;
  readonly #importedControllerData: () => unknown;
  readonly #listeners = new Map<HapCharacteristic, (change: HapChange) => void>();
  /** Those that have had a value from the plugin while we listened. */
  readonly #reported = new WeakSet<HapCharacteristic>();
  readonly #subscribed = new WeakSet<HapCharacteristic>();
  #structure = '';
  #members: readonly HapCharacteristic[] = [];

  constructor(original: HapAccessory, logger: Logger, importedControllerData: () => unknown) {
    this.original = original;
    this.#logger = logger;
    this.#importedControllerData = importedControllerData;
  }

  /** Gives a new copy, unless the structure is as it was. An external accessory has its category from `publish`. */
  rebuild(publishedCategory: number | undefined): Accessory | undefined {
    const { original } = this;
    // Until a getter has answered, the value beside it is a default or is out of date.
    const described = describeServices(
      original,
      (one) => !hasGetter(one) || this.#reported.has(one) || isFixed(one),
    );
    const services = described.map(({ data }) => data);
    const members = described.flatMap(({ originals }) => originals);
    const structure = JSON.stringify(
      [services, Boolean(original.activeCameraController)],
      (key, value) => (key === 'value' ? undefined : value),
    );
    if (structure === this.#structure && members.every((one, at) => one === this.#members[at]))
      return undefined;
    this.#structure = structure;
    this.#members = members;

    const given = publishedCategory ?? original.category;
    const category = Object.values(Category).find((one) => one === given && one > Category.Bridge);
    const copy = accessoryFromData({ id: original.UUID, category, services }).setLogger(
      this.#logger,
    );
    this.detach();
    for (const { data, originals } of described) {
      const service = copy.services.find(
        ({ type, id }) => type.uuid === data.uuid && id === data.id,
      );
      const { allCharacteristics } = service ?? copy.information;
      for (const one of originals) {
        const own = allCharacteristics.find(({ type }) => type.uuid === fullUuid(one.UUID));
        if (own) this.#connect(one, own);
      }
    }
    this.#connectControllers(copy);
    return copy;
  }

  detach(): void {
    for (const [original, listener] of this.#listeners) original.off('change', listener);
    this.#listeners.clear();
  }

  #connect(original: HapCharacteristic, copy: Characteristic): void {
    const { perms } = copy.props;
    const listener = (change: HapChange) => this.#changed(original, copy, change);
    this.#listeners.set(original, listener);
    original.on('change', listener);
    // Adaptive lighting names iids in its values.
    relayIid(copy, (iid) => {
      original.iid = Number(iid);
    });
    if (perms.includes('pw'))
      relayWrites(copy, (value, request) => write(original, value, request));
    // A plugin may add a getter or set an error at any time, and no event tells of either.
    if (perms.includes('pr') && !isButton(copy.type) && (hasGetter(original) || !isFixed(original)))
      copy.onGet((request) => this.#read(original, copy, request));
    // Some plugins poll their device only while a controller listens, and the bridge always does.
    if (!perms.includes('ev')) return;
    copy.accessory.onStart(() => {
      if (!this.#subscribed.has(original)) original.subscribe();
      this.#subscribed.add(original);
    });
  }

  async #read(
    original: HapCharacteristic,
    copy: Characteristic,
    request: HandlerRequest,
  ): Promise<WireValue> {
    const raw = await original.handleGetRequest(HapConnection.of(request)).catch(rethrowStatus);
    this.#reported.add(original);
    return fitValue(copy.props, raw) ?? copy.value;
  }

  #changed(original: HapCharacteristic, copy: Characteristic, change: HapChange): void {
    const { newValue, reason, originator, context } = change;
    if (isControlPoint(copy) || (reason === 'read' && isButton(copy.type))) return;
    this.#reported.add(original);
    const isWrite = reason === 'write' && originator instanceof HapConnection;
    relayChange(copy, fitValue(copy.props, newValue), {
      ...(isWrite ? { origin: 'write', requester: originator.requester } : { origin: 'update' }),
      echo: reason === 'event',
      silent: context?.omitEventUpdate === true,
    });
  }

  #connectControllers(copy: Accessory): void {
    const { original } = this;
    const storage = original.controllerStorage;
    const save = () => {
      const entries = Object.entries(storage.controllerData);
      const saved = entries.map(([type, controllerData]) => ({ type, controllerData }));
      // An empty list is kept too, or what was imported would come back.
      copy.remember(CONTROLLERS, saved as Json);
    };
    copy.onStart(() => {
      storage.enqueueSaveRequest = save;
      if (!storage.initialized)
        storage.init(copy.recall(CONTROLLERS) ?? this.#importedControllerData());
      if (Object.keys(storage.controllerData).length > 0) save();
    });
    relayUnpairing(copy, () => original.handleAccessoryUnpairedForControllers());
    if (!original.activeCameraController) return;
    copy.onSnapshot(async ({ width, height, reason }) => {
      const camera = original.activeCameraController;
      if (!camera) throw new StatusError(Status.NotFound);
      return camera
        .handleSnapshotRequest(height, width, original.displayName, reason && REASONS[reason])
        .catch(rethrowStatus);
    });
  }
}

async function write(
  original: HapCharacteristic,
  value: WireValue,
  request: HandlerRequest,
): Promise<unknown> {
  const authData = request.authData && base64Of(request.authData);
  if (original.additionalAuthorizationHandler && !original.additionalAuthorizationHandler(authData))
    throw new StatusError(Status.InsufficientAuthorization);
  const plain = typeof value === 'bigint' ? Number(value) : value;
  const raw = typeof plain === 'object' ? base64Of(plain) : plain;
  return (
    (await original.handleSetRequest(raw, HapConnection.of(request)).catch(rethrowStatus)) ??
    undefined
  );
}

function hasGetter(original: HapCharacteristic): boolean {
  return original.getHandler !== undefined || original.listenerCount('get') > 0;
}

/** Such as a name or a serial number. */
function isFixed({ props }: HapCharacteristic): boolean {
  return ![props.perms].flat().some((perm) => perm === 'ev' || perm === 'pw');
}

function base64Of(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('base64');
}

function rethrowStatus(error: unknown): never {
  throw typeof error === 'number' ? new StatusError(error) : error;
}
