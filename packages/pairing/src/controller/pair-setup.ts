import { srpClient } from '@hapstack/crypto';
import { PairingError } from '../error.js';
import type { Identity } from '../identity.js';
import { Method, Refusal, Sealed, SetupM1, SetupM2, SetupM3, SetupM4 } from '../messages.js';
import type { PairedAccessory } from '../pairing.js';
import { parseSetupCode } from '../setup-code/code.js';
import { openIntroduction, sealIntroduction, setupCredentials } from '../setup-proof.js';
import { ask, type ErrorMeanings, type Exchange, notAuthentic } from './reply.js';

export interface SetupOptions {
  /**
   * Eight digits in any grouping, or a function that asks for them. The function is called once
   * the accessory has answered M1, which is when one with a screen shows its code.
   */
  readonly code: string | (() => string | Promise<string>);
  /** The `ff` of the TXT record, or Pairing Features over Bluetooth. */
  readonly featureFlags?: number;
}

const HAS_COPROCESSOR = 0x01;

const TAKEN: ErrorMeanings = {
  [Refusal.Unavailable]: [
    'ALREADY_PAIRED',
    'The accessory is already paired. Remove it from the home that has it, have an admin of that home add this controller, or reset it.',
  ],
};
const WRONG_CODE: ErrorMeanings = {
  ...TAKEN,
  [Refusal.Authentication]: [
    'WRONG_CODE',
    "The setup code is wrong. Check the eight digits on the accessory's label or screen, and try again.",
  ],
};

export async function pairSetup(
  self: Identity,
  exchange: Exchange,
  { code, featureFlags = 0 }: SetupOptions,
): Promise<PairedAccessory> {
  // A mistyped code must not cost one of the accessory's attempts.
  if (typeof code === 'string') parseSetupCode(code);
  const method = featureFlags & HAS_COPROCESSOR ? Method.PairSetupWithAuth : Method.PairSetup;
  const srpKey = await proveCode(self, exchange, method, code, true);

  const encrypted = sealIntroduction(self, 'controller', srpKey);
  const m5 = Sealed.encode({ state: 5, encrypted });
  const m6 = await ask(exchange, m5, { state: 6, form: Sealed, meanings: TAKEN });
  const accessory = openIntroduction(self, 'accessory', srpKey, m6.encrypted);
  if (!accessory) throw notAuthentic('signature');
  return accessory;
}

/** M1 to M4. Gives the SRP session key. */
async function proveCode(
  self: Identity,
  exchange: Exchange,
  method: number,
  code: SetupOptions['code'],
  mayRetry: boolean,
): Promise<Uint8Array> {
  const m1 = SetupM1.encode({ state: 1, method });
  const m2 = await ask(exchange, m1, { state: 2, form: SetupM2, meanings: TAKEN });
  const setupCode = parseSetupCode(typeof code === 'string' ? code : await code());
  const credentials = setupCredentials(setupCode, m2.salt);
  const srp = srpClient(self.crypto, credentials, m2.publicKey, self.random);
  if (!srp) throw notAuthentic('public key');

  const m3 = SetupM3.encode({ state: 3, publicKey: srp.publicKey, proof: srp.proof });
  try {
    const m4 = await ask(exchange, m3, { state: 4, form: SetupM4, meanings: WRONG_CODE });
    if (!srp.check(m4.proof)) throw notAuthentic('proof of the setup code');
    return srp.key;
  } catch (error) {
    // Some accessories send a key with its leading zero, but hash it without.
    const refused = error instanceof PairingError && error.code === 'WRONG_CODE';
    if (!refused || !mayRetry || m2.publicKey[0] !== 0) throw error;
    return proveCode(self, exchange, method, code, false);
  }
}
