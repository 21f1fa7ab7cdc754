// One link to a device: transactions, their ids and their encryption.
import type { SessionKeys } from '@hapstack/accessory-model/link';
import type { CryptoProvider } from '@hapstack/crypto';
import { AID, nameIn, Opcode, PduStatus, type ResponsePdu } from '@hapstack/pdu';
import { BleError, malformed } from '../error.js';
import { endsEncryption } from '../gatt-names.js';
import { type FragmentCipher, fragmentCipher, PLAINTEXT } from '../pdu/fragment-cipher.js';
import { encodeRequest, MAX_FRAGMENT, MIN_FRAGMENT, responseDecoder } from '../pdu/fragments.js';
import type { GattClient } from '../radio/central.js';
import { Directory, type Target } from './directory.js';

export interface Request {
  readonly opcode: number;
  /** That of the characteristic, unless the request is about its service. */
  readonly iid?: number;
  readonly body?: Uint8Array;
  /** It changes the device, so it must not be sent twice. */
  readonly hasEffect?: boolean;
}

export interface LinkOptions {
  readonly crypto: CryptoProvider;
  /** Bodies may hold secrets, so it is told only their length. */
  readonly trace?: ((line: string) => void) | undefined;
}

const ATT_HEADER = 3;
/** Where the MTU leaves no room for a header and a tag, fragments go as GATT long writes. */
const LONG_WRITE = 97;
/** A continuation may be empty, but not for ever. */
const MAX_RESPONSE_FRAGMENTS = 0x8000;

export class DeviceLink {
  readonly directory: Directory;
  readonly #gatt: GattClient;
  readonly #crypto: CryptoProvider;
  readonly #trace: LinkOptions['trace'];
  #cipher: FragmentCipher = PLAINTEXT;
  #wasEncrypted = false;
  #tid = Math.floor(Math.random() * 256);

  constructor(gatt: GattClient, { crypto, trace }: LinkOptions) {
    this.#trace = trace;
    this.directory = new Directory(gatt.services);
    this.#gatt = gatt;
    this.#crypto = crypto;
  }

  /** Why the link ended, if it has. */
  get lost(): BleError | undefined {
    return this.#gatt.lost;
  }

  encrypt(keys: SessionKeys): void {
    this.#cipher = fragmentCipher(this.#crypto, keys);
    this.#wasEncrypted = true;
  }

  /** Reads the response to its end whatever its status, so that the counters stay in step. */
  async transact(target: Target, request: Request): Promise<ResponsePdu> {
    if (endsEncryption(target.type)) {
      this.#cipher = PLAINTEXT;
    } else if (this.#wasEncrypted && this.#cipher === PLAINTEXT) {
      // Anyone in reach could answer from here on, so the work moves to a new link.
      await this.close();
      throw new BleError('BLE_LINK_LOST', 'The link is no longer encrypted');
    }
    this.#tid = (this.#tid + 1) % 256;
    const { opcode, iid = target.iid, body = new Uint8Array(0) } = request;
    const fragments = encodeRequest({ opcode, tid: this.#tid, iid, body }, this.#fragmentSize());
    this.#trace?.(`> ${nameIn(Opcode, opcode)} ${AID}.${iid} <${body.length} bytes>`);
    let unsent = fragments.length;
    try {
      for (const fragment of fragments) {
        if (this.#gatt.lost) throw this.#gatt.lost;
        unsent--;
        await target.gatt.write(this.#cipher.seal(fragment));
      }
      const response = await this.#response(target);
      this.#trace?.(`< ${nameIn(PduStatus, response.status)} <${response.body.length} bytes>`);
      return response;
    } catch (cause) {
      await this.close();
      if (!request.hasEffect || unsent > 0) throw cause;
      throw new BleError(
        'BLE_WRITE_UNCERTAIN',
        'The Bluetooth link ended before the device answered, so the change may or may not have ' +
          'been made. It was not sent again',
        { cause },
      );
    }
  }

  /** A procedure that changes nothing, to show that the link works and to keep it so. */
  async probe(target: Target): Promise<void> {
    await this.transact(target, { opcode: Opcode.CharacteristicSignature });
  }

  close(): Promise<void> {
    return this.#gatt.disconnect();
  }

  async #response({ gatt }: Target): Promise<ResponsePdu> {
    const decode = responseDecoder();
    for (let count = 0; count < MAX_RESPONSE_FRAGMENTS; count++) {
      const value = await gatt.read();
      // This is how noble reports a read that the device refuses, as it does when hanging up.
      if (value.length === 0) throw new BleError('BLE_LINK_LOST', 'The device refused to answer');
      const response = decode(this.#cipher.open(value));
      if (response?.tid === this.#tid) return response;
      if (response) throw malformed('the response belongs to another transaction');
    }
    throw malformed('the response does not end');
  }

  #fragmentSize(): number {
    const { overhead } = this.#cipher;
    const size = Math.min(this.#gatt.mtu - ATT_HEADER, MAX_FRAGMENT) - overhead;
    return size >= MIN_FRAGMENT ? size : LONG_WRITE - overhead;
  }
}
