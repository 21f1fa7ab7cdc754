// One service, advertised by the system's avahi-daemon, which is reached over D-Bus.
import { abortable, codeOf, withDeadline } from '@hapstack/util';
import { systemBus } from '@homebridge/dbus-native';
import type { Responder, ResponderSettings } from './responder.js';

const AVAHI = 'org.freedesktop.Avahi';
const ANSWER_WITHIN = 5000;
const Protocol = { Any: -1, Ipv4: 0 } as const;
const GroupState = { Established: 2, Collision: 3, Failure: 4 } as const;

export async function startAvahi(settings: ResponderSettings): Promise<Responder> {
  const avahi = new AvahiConnection();
  try {
    return await publish(avahi, settings);
  } catch (error) {
    avahi.close();
    throw error;
  }
}

async function publish(avahi: AvahiConnection, settings: ResponderSettings): Promise<Responder> {
  let { name, txt } = settings;
  let isNamed = false;
  const group = await avahi.call<string>('/', 'EntryGroupNew');
  const links = await Promise.all(
    settings.interfaces.map(async ({ name, addresses }) => [
      await avahi.call<number>('/', 'GetNetworkInterfaceIndexByName', 's', [name]),
      addresses.some((address) => address.includes(':')) ? Protocol.Any : Protocol.Ipv4,
    ]),
  );
  /** Each of these methods begins with an interface, a protocol, flags, name, type and domain. */
  async function onEachLink(method: string, signature: string, ...rest: unknown[]): Promise<void> {
    const entries = Object.entries(txt).map(([key, value]) => Buffer.from(`${key}=${value}`));
    for (const link of links) {
      const body = [...link, 0, name, `_hap._${settings.protocol ?? 'tcp'}`, '', ...rest, entries];
      await avahi.call(group, method, `iiusss${signature}aay`, body);
    }
  }
  async function register(): Promise<void> {
    isNamed = false;
    try {
      await onEachLink('AddService', 'sq', '', settings.port);
    } catch (error) {
      // A name that another program on this machine has is refused at once.
      if (codeOf(error) === `${AVAHI}.CollisionError`) return registerUnderNextName();
      throw error;
    }
    await avahi.call(group, 'Commit');
  }
  async function registerUnderNextName(): Promise<void> {
    name = await avahi.call<string>('/', 'GetAlternativeServiceName', 's', [name]);
    await avahi.call(group, 'Reset');
    await register();
  }

  await register();
  return {
    updateTxt(changed) {
      txt = changed;
      return onEachLink('UpdateServiceTxt', '');
    },
    async check() {
      const state = await avahi.call<number>(group, 'GetState');
      if (state === GroupState.Failure) throw new Error('avahi could not register the service');
      if (state === GroupState.Established && !isNamed) settings.named(name);
      isNamed = state === GroupState.Established;
      if (state === GroupState.Collision) await registerUnderNextName();
    },
    // avahi withdraws the services of a client that has left.
    stop: async () => avahi.close(),
  };
}

class AvahiConnection {
  readonly #bus = systemBus();
  readonly #broken = new AbortController();

  constructor() {
    const fail = (reason: string): void =>
      this.#broken.abort(new Error(`avahi cannot be reached over D-Bus: ${reason}`));
    this.#bus.connection.on('error', (error: Error) => fail(error.message));
    this.#bus.connection.on('end', () => fail('the bus has gone'));
  }

  /** `path` is `/` for the daemon itself, or that of an entry group. */
  call<T = void>(path: string, member: string, signature?: string, body?: unknown[]): Promise<T> {
    const kind = `${AVAHI}.${path === '/' ? 'Server' : 'EntryGroup'}`;
    const message = { destination: AVAHI, path, interface: kind, member, signature, body };
    const send = (): Promise<T> =>
      new Promise((resolve, reject) =>
        this.#bus.invoke(message, (error, answer) =>
          error ? reject(refusalOf(error)) : resolve(answer),
        ),
      );
    const late = (): Error => new Error('avahi does not answer');
    const deadline = { timeout: ANSWER_WITHIN, late, signal: this.#broken.signal };
    return withDeadline(deadline, (signal) => abortable(send(), signal));
  }

  close(): void {
    this.#bus.connection.stream.destroy();
  }
}

function refusalOf({ name, message }: { name: string; message: unknown }): Error {
  const text = /ServiceUnknown|NameHasNoOwner|Spawn/.test(name)
    ? 'avahi-daemon is not running'
    : `avahi has refused: ${message}`;
  return Object.assign(new Error(text), { code: name });
}
