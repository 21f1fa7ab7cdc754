import type { Announcement, Logger } from '@hapstack/accessory-model/link';
import { codeOf, messageOf, SerialQueue } from '@hapstack/util';
import { chooseInterfaces, type InterfaceChoice } from './interfaces.js';
import { INTERFACE_POLL_TIME, mdnsIsOff, type ServiceProtocol } from './multicast.js';
import { type Responder, startResponder } from './responder.js';
import { hostName, instanceName, txtRecord } from './service-records.js';

/** Who answers mDNS queries: this process, or the system's avahi-daemon. */
export type AdvertiserName = 'builtin' | 'avahi';

export interface AdvertiserOptions {
  readonly port: number;
  /** `udp` advertises an accessory on Thread. */
  readonly protocol?: ServiceProtocol | undefined;
  readonly address: string;
  readonly advertise: readonly string[] | false | undefined;
  readonly advertiser?: AdvertiserName | undefined;
  readonly logger: Logger | undefined;
}

export interface AdvertisementStatus {
  /** `failed` is not final: we try again every few seconds. */
  readonly state: 'off' | 'starting' | 'advertised' | 'failed';
  /** The mDNS instance name, once advertised. */
  readonly name?: string | undefined;
  /** Why it failed. */
  readonly problem?: string | undefined;
  readonly interfaces: readonly InterfaceChoice[];
  /** When someone last asked for HomeKit accessories. avahi does not tell. */
  readonly lastQuery?: Date | undefined;
}

/** Keeps a responder in step with the announcement and with the host's interfaces. */
export class Advertiser {
  readonly #options: AdvertiserOptions;
  #stopped: boolean;
  #announcement: Announcement | undefined;
  #running: { responder: Responder; name: string; links: string; txt: string } | undefined;
  #restart = false;
  readonly #changes = new SerialQueue();
  #poll: NodeJS.Timeout | undefined;
  #progress: Pick<AdvertisementStatus, 'state' | 'name' | 'problem'> = { state: 'off' };
  #interfaces: readonly InterfaceChoice[] = [];
  #lastQuery: Date | undefined;

  constructor(options: AdvertiserOptions) {
    this.#options = options;
    this.#stopped = options.advertise === false || mdnsIsOff();
  }

  announce(announcement: Announcement): void {
    if (this.#stopped) return;
    if (!this.#announcement) this.#progress = { state: 'starting' };
    this.#announcement = announcement;
    this.#poll ??= setInterval(() => this.#schedule(), INTERFACE_POLL_TIME).unref();
    this.#schedule();
  }

  reannounce(): void {
    // avahi looks after this itself, and would say goodbye if we started again.
    if (this.#options.advertiser === 'avahi') return;
    this.#restart = true;
    this.#schedule();
  }

  status(): AdvertisementStatus {
    return { ...this.#progress, interfaces: this.#interfaces, lastQuery: this.#lastQuery };
  }

  async close(): Promise<void> {
    this.#stopped = true;
    clearInterval(this.#poll);
    await this.#changes.settled();
    await this.#stop(true).catch((error: unknown) => this.#fail(error));
    this.#progress = { state: 'off' };
  }

  #schedule(): void {
    this.#changes.run(() => this.#update()).catch((error: unknown) => this.#fail(error));
  }

  async #update(): Promise<void> {
    const announcement = this.#announcement;
    if (this.#stopped || !announcement) return;
    const { address, advertise, protocol } = this.#options;
    this.#interfaces = chooseInterfaces({ address, advertise: advertise || undefined });
    const used = this.#interfaces.filter((choice) => choice.used);
    const wanted = {
      name: instanceName(announcement),
      links: used.map(({ name, addresses }) => `${name} (${addresses.join(', ')})`).join(', '),
      txt: JSON.stringify(txtRecord(announcement, protocol)),
    };

    const running = this.#running;
    if (running?.name === wanted.name && running.links === wanted.links && !this.#restart) {
      if (running.txt !== wanted.txt)
        await running.responder.updateTxt(txtRecord(announcement, protocol));
      running.txt = wanted.txt;
      await running.responder.check?.();
      return;
    }
    this.#restart = false;
    // A goodbye under a name that is coming back would make controllers think that we had gone.
    await this.#stop(running?.name !== wanted.name);
    if (used.length === 0) throw new Error('no interface to advertise on is up');
    const start =
      this.#options.advertiser === 'avahi'
        ? (await import('./avahi.js')).startAvahi
        : startResponder;
    const responder = await start({
      name: wanted.name,
      hostName: hostName(announcement, protocol),
      protocol,
      port: this.#options.port,
      txt: txtRecord(announcement, protocol),
      interfaces: used,
      named: (name) => {
        this.#options.logger?.debug(`Advertising "${name}" on ${wanted.links}`);
        this.#progress = { state: 'advertised', name };
      },
      queried: () => {
        this.#lastQuery = new Date();
      },
    });
    this.#running = { responder, ...wanted };
  }

  async #stop(goodbye: boolean): Promise<void> {
    const responder = this.#running?.responder;
    if (!responder) return;
    this.#running = undefined;
    this.#progress = { state: 'starting' };
    await responder.stop(goodbye);
  }

  #fail(error: unknown): void {
    this.#restart = true;
    const taken = codeOf(error) === 'EADDRINUSE';
    const problem = taken
      ? 'another program holds UDP port 5353 and does not share it'
      : messageOf(error);
    if (problem !== this.#progress.problem) {
      this.#options.logger?.warn(`Controllers cannot discover this accessory for now: ${problem}`);
    }
    this.#progress = { state: 'failed', problem };
  }
}
