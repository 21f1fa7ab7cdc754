// From a target and a code to a stored pairing. A device that is paired while its keys are lost
// needs a factory reset, so all that can fail is checked first, and the keys are stored before use.
import { randomUUID } from 'node:crypto';
import type { Logger } from '@hapstack/accessory-model/link';
import { KEY_LENGTH, loadCrypto, randomBytes } from '@hapstack/crypto';
import { ControllerPairing } from '@hapstack/pairing';
import type { Store } from '@hapstack/storage';
import { asError, codeOf, quote } from '@hapstack/util';
import type { CallOptions } from '../deadline.js';
import type { Device } from '../device/device.js';
import type { OpenDevices } from '../device/open-devices.js';
import type { DiscoveredDevice, Discovery, SearchOptions } from '../discovery/discovery.js';
import { isSetupPayload } from '../discovery/target.js';
import { ControllerError } from '../error.js';
import { guarded } from '../listeners.js';
import { checkAlias, checkAliasFree, freeAlias } from '../store/alias.js';
import type { KeyRing } from '../store/key-ring.js';
import { type PairingRecord, routedOver, toHex } from '../store/pairing-record.js';
import type { Transports } from '../transports/transports.js';
import { type CodeSource, type PairStep, readCode, Setup } from './setup.js';
import type { StoredPairing, UnfinishedPairings } from './unfinished.js';

export interface PairOptions extends CallOptions, SearchOptions {
  /**
   * Eight digits in any grouping, or the `X-HM://` text of a QR code. A function is called once
   * the device shows its code, and again after a wrong one. A target that is `X-HM://` needs none.
   */
  readonly code?: CodeSource | undefined;
  /** By default the device's name, else the device id. */
  readonly alias?: string | undefined;
  /** For the few devices that want their advertised name as `Host`. It is stored with the keys. */
  readonly hostHeader?: string | undefined;
  readonly onProgress?: ((step: PairStep) => void) | undefined;
}

export interface PairContext {
  readonly store: Store;
  readonly keyRing: KeyRing;
  readonly transports: Transports;
  readonly discovery: Discovery;
  readonly devices: OpenDevices;
  readonly unfinished: UnfinishedPairings;
  readonly logger: Logger | undefined;
}

/** `options.timeout` holds for each step, since a person who types the code has no deadline. */
export async function pair(
  context: PairContext,
  target: string | DiscoveredDevice,
  options: PairOptions,
  signal: AbortSignal,
): Promise<Device> {
  const { store, keyRing, devices, logger } = context;
  const { alias, onProgress } = options;
  const progress = (step: PairStep): void => guarded(() => onProgress?.(step), logger);
  const code = options.code ?? (typeof target === 'string' && isSetupPayload(target) ? target : '');
  if (typeof code !== 'function') readCode(code);
  if (alias !== undefined) checkAlias(alias);
  const records = await keyRing.all();
  if (alias !== undefined) checkAliasFree(alias, records);
  await store.checkWritable();

  const record = await setUp(context, target, { ...options, code }, progress, signal);
  const device = await devices.get(record);
  progress('verifying');
  await device.connect({ signal, timeout: options.timeout }).catch((error: unknown) => {
    const reason = asError(error).message;
    logger?.warn(`${quote(device.alias)} is paired and its keys are stored, but: ${reason}`);
  });
  return device;
}

async function setUp(
  context: PairContext,
  target: string | DiscoveredDevice,
  options: PairOptions & { readonly code: CodeSource },
  progress: (step: PairStep) => void,
  signal: AbortSignal,
): Promise<PairingRecord> {
  const { transports, discovery, devices, unfinished, logger } = context;
  const { code, hostHeader } = options;
  progress('finding');
  const destination = await discovery.locate(target, options, signal);
  const transport = await transports.get(destination.transport);
  const timeout = options.timeout ?? devices.timingOf(transport).timeout;
  await unfinished.undoAt(destination, timeout, signal);

  const seed = randomBytes(KEY_LENGTH);
  const controllerId = randomUUID();
  const identity = { controllerId, controllerSeed: toHex(seed), hostHeader };
  const pairing = new ControllerPairing({ crypto: await loadCrypto(), id: controllerId, seed });
  const { transport: over, id, name, addresses, port } = destination;
  let stored: StoredPairing | undefined;
  /** The device may have taken our keys, and they are not among the pairings. */
  let pending = false;

  const undo = async (own: AbortSignal): Promise<void> => {
    await transport
      .undoSetup(destination, { pairing, controllerId, hostHeader }, own)
      .catch((error: unknown) => {
        if (codeOf(error) !== 'NOT_PAIRED') throw error;
      });
    pending = false;
  };
  const storeKeys = async (): Promise<void> => {
    const place = { transport: over, id, name, addresses, port };
    stored ??= await unfinished
      .store({ ...identity, destination: place, startedAt: Date.now() })
      .catch((error: unknown) => {
        throw keysNotStored(
          error,
          'The pairing was left undone, so the device can be paired again',
        );
      });
    pending = true;
  };
  try {
    const { accessory, route } = await new Setup({
      pairing,
      code,
      label: name === undefined ? 'The device' : quote(name),
      timeout,
      signal,
      logger,
      progress,
      storeKeys,
      dial: (own) => transport.dial(destination, own, hostHeader),
      recover: (failure, mayBePaired, own) =>
        transport.recoverSetup(failure, mayBePaired, () => undo(own)),
    }).run();
    progress('saving');
    const record = await save(context, {
      alias: options.alias ?? freeAlias(nameAsGiven(target, name) ?? accessory.id, []),
      deviceId: accessory.id,
      devicePublicKey: toHex(accessory.publicKey),
      ...identity,
      controllerPublicKey: toHex(pairing.publicKey),
      name,
      ...routedOver(over, route),
    });
    pending = false;
    return record;
  } finally {
    await stored?.release(pending);
  }
}

function keysNotStored(cause: unknown, outcome: string): ControllerError {
  const message = `Could not store the keys. ${asError(cause).message}. ${outcome}`;
  return new ControllerError('KEYS_NOT_STORED', message, { cause });
}

/** A device that was asked for as "Desk Lamp" is not to be called "Desk Lamp 85AA". */
function nameAsGiven(target: string | DiscoveredDevice, advertised?: string): string | undefined {
  const given = typeof target === 'string' ? target.trim() : undefined;
  return given && advertised?.toLowerCase().startsWith(given.toLowerCase()) ? given : advertised;
}

/** Another process may have taken the alias meanwhile, and that must not cost the keys. */
async function save(
  { keyRing, devices, logger }: PairContext,
  draft: PairingRecord,
): Promise<PairingRecord> {
  let record = draft;
  try {
    await keyRing.change((records) => {
      const taken = records.some(({ alias }) => alias === draft.alias);
      if (taken) record = { ...draft, alias: freeAlias(draft.alias, records) };
      return [...records, record];
    });
  } catch (error) {
    const undone = await devices.withdraw(draft).then(
      () => true,
      () => false,
    );
    const outcome = undone
      ? 'The pairing was undone, so the device can be paired again'
      : 'The pairing will be undone at the next start, and the device can then be paired again';
    throw keysNotStored(error, outcome);
  }
  if (record !== draft)
    logger?.warn(`${quote(draft.alias)} is taken, so it is ${quote(record.alias)}`);
  return record;
}
