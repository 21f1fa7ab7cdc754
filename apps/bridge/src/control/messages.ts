// One connection carries one request and one reply, each a line of JSON.
import type { Socket } from 'node:net';
import type { ResetOutcome } from '../backup/reset.js';
import type { FoundSection } from '../runtime/open-sources.js';
import type { BridgeStatus } from '../runtime/status.js';

/** What a running bridge does for a command. */
export interface Control {
  status(): Promise<BridgeStatus>;
  found(): Promise<FoundSection[]>;
  /** A found device as an entry of `accessories`, with the config's secrets masked. */
  foundEntry(section: string, key: string): Promise<object | null>;
  /** With no ids, all that are missing. Gives the ids that it forgot. */
  forget(ids: readonly string[]): Promise<readonly string[]>;
  /** With no device ids, of every server. */
  resetPairings(deviceIds: readonly string[]): Promise<ResetOutcome>;
  /** Looks for installed plugins anew, and restarts those that have changed. */
  findPlugins(): Promise<void>;
  /** The accessory as an entry for the config. */
  entry(id: string): Promise<object | undefined>;
}

export interface Request {
  readonly command: keyof Control;
  readonly parameters: readonly unknown[];
}

export type Reply =
  { readonly result: unknown } | { readonly code: string; readonly message: string };

const TIMEOUT_MS = 15_000;
const LONGEST_MESSAGE = 16 << 20;

export function receive<Message>(socket: Socket): Promise<Message> {
  return new Promise<string>((resolve, reject) => {
    let text = '';
    socket.setEncoding('utf8');
    socket.setTimeout(TIMEOUT_MS, () => socket.destroy(new Error('it timed out')));
    socket.on('error', reject).on('end', () => resolve(text));
    socket.on('data', (chunk: string) => {
      text += chunk;
      if (text.length > LONGEST_MESSAGE) socket.destroy(new Error('the message is too long'));
      else if (text.endsWith('\n')) resolve(text);
    });
  }).then((text) => JSON.parse(text));
}

export function lineOf(message: Request | Reply): string {
  return `${JSON.stringify(message)}\n`;
}
