// What makes the next link to a device quick: its signatures, and a ticket for pair-resume.

import type { Logger } from '@hapstack/accessory-model/link';
import type { SignatureStore, Signatures } from '@hapstack/ble-transport/controller';
import type { ResumeTicket } from '@hapstack/pairing';
import type { DocumentFormat } from '@hapstack/storage';
import { asError } from '@hapstack/util';
import type { Peer } from '../connection/peer.js';
import { isFields } from '../shape.js';
import { keyOf } from '../store/pairing-record.js';

const TICKET = 'ticket';

const isBytes = (value: unknown, length?: number): boolean =>
  value instanceof Uint8Array && value.length === (length ?? value.length);

const isSigned = (one: unknown): one is Record<string, unknown> =>
  isFields(one) &&
  Number.isInteger(one.iid) &&
  typeof one.type === 'string' &&
  isBytes(one.signature);

const isListOf = (list: unknown, check: (one: unknown) => boolean): boolean =>
  Array.isArray(list) && list.every(check);

const signaturesFormat: DocumentFormat<Signatures> = {
  name: 'hapstack-controller-signatures',
  version: 1,
  parse(data) {
    const isService = (one: unknown) => isSigned(one) && isListOf(one.characteristics, isSigned);
    const sound =
      isFields(data) && Number.isInteger(data.configNumber) && isListOf(data.services, isService);
    if (!sound) throw new Error('it is not a list of signatures');
    return data as unknown as Signatures;
  },
};

/** A ticket belongs to one pairing, and a device may be paired twice. */
type OwnedTicket = ResumeTicket & { readonly owner: string };

const ticketFormat: DocumentFormat<OwnedTicket> = {
  name: 'hapstack-controller-ticket',
  version: 1,
  parse(data) {
    const sound = isFields(data) && isBytes(data.id, 8) && isBytes(data.secret, 32);
    if (!sound) throw new Error('it is not a ticket');
    return data as unknown as OwnedTicket;
  },
};

export class LinkCache implements SignatureStore {
  stored: Signatures | undefined;
  ticket: ResumeTicket | undefined;
  readonly #peer: Peer;

  readonly #document: string;

  private constructor(peer: Peer, document: string) {
    this.#document = document;
    this.#peer = peer;
  }

  /** `document` names the signatures. The device can give all again, so damage is ignored. */
  static async of(peer: Peer, document: string, logger: Logger | undefined): Promise<LinkCache> {
    const read = <T>(name: string, format: DocumentFormat<T>): Promise<T | undefined> =>
      peer.cache.read(name, format).catch((error: unknown) => {
        logger?.debug(`Ignoring the ${name} of ${peer.label}: ${asError(error).message}`);
        return undefined;
      });
    const cache = new LinkCache(peer, document);
    cache.stored = await read(document, signaturesFormat);
    const ticket = await read(TICKET, ticketFormat);
    if (ticket?.owner === keyOf(peer.record)) cache.ticket = ticket;
    return cache;
  }

  save(signatures: Signatures): void {
    this.stored = signatures;
    this.#peer.saveLater(() =>
      this.#peer.cache.write(this.#document, signaturesFormat, signatures),
    );
  }

  keep(ticket: ResumeTicket): void {
    this.ticket = ticket;
    const owned = { ...ticket, owner: keyOf(this.#peer.record) };
    this.#peer.saveLater(() => this.#peer.cache.write(TICKET, ticketFormat, owned));
  }
}
