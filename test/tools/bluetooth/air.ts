// What lies between emulated Bluetooth controllers: advertisements, links, delay and loss.
import { HciController } from './hci-controller.js';

export interface Link {
  readonly central: LinkEnd;
  readonly peripheral: LinkEnd;
}

export interface LinkEnd {
  readonly controller: HciController;
  readonly handle: number;
}

/** The start of an ATT PDU on its way. The rest of a long one follows in packets not shown. */
export interface AttPacket {
  readonly from: 'central' | 'peripheral';
  readonly bytes: Buffer;
}

const SUPERVISION_TIMEOUT = 0x08;

const ATT_CHANNEL = 4;
const EXCHANGE_MTU_REQUEST = 0x02;

export class Air {
  /** How long each packet of a link takes, in milliseconds. */
  delay = 0;
  /** The largest ATT MTU that a central can agree on. */
  mtu = 256;
  /** Sees every ATT PDU. Where it returns `true`, the link drops and the PDU is lost. */
  dropWhen: ((packet: AttPacket) => boolean) | undefined;
  /** How many links have been made. */
  connections = 0;

  readonly controllers = new Set<HciController>();
  readonly links = new Set<Link>();
  #attached = 0;

  /** Gives a host a controller of its own, which sends H4 packets to `toHost`. */
  attach(toHost: (packet: Buffer) => void): HciController {
    const address = Buffer.from([0, 0, 0, 0x01, 0xaa, 0x00]);
    address.writeUInt16LE(++this.#attached);
    const controller = new HciController(this, address, toHost);
    this.controllers.add(controller);
    return controller;
  }

  /** One advertising event: whoever is waiting for it connects, and scanners hear it. */
  advertise(advertiser: HciController, data: Buffer, scanResponse: Buffer): void {
    const others = [...this.controllers].filter((other) => other !== advertiser);
    for (const other of others) other.hear(advertiser.address, data, scanResponse);
    const central = others.find((other) => other.wants(advertiser.address));
    if (!central) return;
    this.connections++;
    this.links.add({
      peripheral: { controller: advertiser, handle: advertiser.linked('peripheral', central) },
      central: { controller: central, handle: central.linked('central', advertiser) },
    });
  }

  linkOf(controller: HciController, handle: number): Link | undefined {
    return [...this.links].find(({ central, peripheral }) =>
      [central, peripheral].some((end) => end.controller === controller && end.handle === handle),
    );
  }

  /** Carries one ACL packet. Only the first of an L2CAP message has its header. */
  carry(link: Link, sender: HciController, first: boolean, data: Buffer): void {
    const from = link.central.controller === sender ? 'central' : 'peripheral';
    const receiver = from === 'central' ? link.peripheral : link.central;
    const deliver = () => {
      if (!this.links.has(link)) return;
      if (first && data.readUInt16LE(2) === ATT_CHANNEL) {
        const bytes = data.subarray(4);
        if (bytes[0] === EXCHANGE_MTU_REQUEST && bytes.length === 3) {
          bytes.writeUInt16LE(Math.min(bytes.readUInt16LE(1), this.mtu), 1);
        }
        if (this.dropWhen?.({ from, bytes })) return this.drop(link);
      }
      receiver.controller.receive(receiver.handle, first, data);
      sender.delivered(link[from].handle);
    };
    if (this.delay > 0) setTimeout(deliver, this.delay).unref();
    else deliver();
  }

  /** Ends a link, by default as if its ends had gone out of range. */
  drop(link: Link, reasonFor: (end: LinkEnd) => number = () => SUPERVISION_TIMEOUT): void {
    if (!this.links.delete(link)) return;
    for (const end of [link.central, link.peripheral]) {
      end.controller.unlinked(end.handle, reasonFor(end));
    }
  }

  /** A controller that is reset loses its links without a word to its host. */
  forget(controller: HciController): void {
    for (const link of this.links) {
      const ends = [link.central, link.peripheral];
      const others = ends.filter((end) => end.controller !== controller);
      if (others.length === ends.length) continue;
      this.links.delete(link);
      for (const other of others) other.controller.unlinked(other.handle, SUPERVISION_TIMEOUT);
    }
  }

  dropLinks(): void {
    for (const link of this.links) this.drop(link);
  }
}
