// Connected events: an empty indication, after which the controller reads the value.
import {
  type AccessorySession,
  type CharacteristicEvent,
  Status,
  type WireValue,
} from '@hapstack/accessory-model/link';
import { AID, isButton, type Layout } from '@hapstack/pdu';

/** How many presses of one button are kept for a controller that is slow to read them. */
const MAX_UNREAD_PRESSES = 16;

export class ConnectedEvents {
  readonly #layout: Layout;
  readonly #indicate: (iid: number) => void;
  /** Asked for through GATT, which may come before pair-verify and outlasts it. */
  readonly #asked = new Set<number>();
  /** Changes from before the role took the subscription. */
  readonly #held = new Map<number, CharacteristicEvent>();
  readonly #unreadPresses = new Map<number, WireValue[]>();
  #session: AccessorySession | undefined;

  constructor(layout: Layout, indicate: (iid: number) => void) {
    this.#layout = layout;
    this.#indicate = indicate;
  }

  /** The link is now encrypted for this session, or no longer encrypted. */
  async verified(session: AccessorySession | undefined): Promise<void> {
    this.#session = session;
    for (const iid of this.#asked) await this.#pass(iid, true);
  }

  subscribe(iid: number, on: boolean): Promise<void> {
    if (on) this.#asked.add(iid);
    else this.#asked.delete(iid);
    return this.#pass(iid, on);
  }

  /** The role sends what is subscribed to through `notify`. The rest waits here. */
  changed(event: CharacteristicEvent): void {
    if (!this.#session?.isSubscribed(event)) this.#held.set(Number(event.iid), event);
  }

  notify({ iid, value }: CharacteristicEvent): void {
    const attribute = this.#layout.attributes.get(Number(iid));
    if (!attribute) return;
    if (value !== null && isButton(attribute.type)) {
      const unread = [...(this.#unreadPresses.get(attribute.iid) ?? []), value];
      this.#unreadPresses.set(attribute.iid, unread.slice(-MAX_UNREAD_PRESSES));
    }
    this.#indicate(attribute.iid);
  }

  nextPress(iid: number): WireValue | undefined {
    return this.#unreadPresses.get(iid)?.shift();
  }

  /** The role decides who may subscribe to what. */
  async #pass(iid: number, ev: boolean): Promise<void> {
    const [result] = (await this.#session?.write([{ aid: AID, iid, ev }])) ?? [];
    const held = this.#held.get(iid);
    if (!ev || result?.status !== Status.Success || !held) return;
    this.#held.delete(iid);
    this.notify(held);
  }
}
