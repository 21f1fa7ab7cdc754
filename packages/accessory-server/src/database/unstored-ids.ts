import type { AccessoryDescription, CharacteristicId, Id } from '@hapstack/accessory-model/link';

/**
 * Ids that have been given and are not yet on disk. After a restart they could go to other parts,
 * and take rooms and automations with them, so controllers do not see them.
 */
export class UnstoredIds {
  /** An aid is `3`, and an iid `3.10`. */
  readonly #keys = new Set<string>();

  get isEmpty(): boolean {
    return this.#keys.size === 0;
  }

  add(aid: Id, iid?: Id): void {
    this.#keys.add(iid === undefined ? `${aid}` : `${aid}.${iid}`);
  }

  /** Gives a function that clears the present ones, to call once they are stored. */
  snapshot(): () => void {
    const keys = [...this.#keys];
    return () => {
      for (const key of keys) this.#keys.delete(key);
    };
  }

  has({ aid, iid }: CharacteristicId): boolean {
    return !this.isEmpty && (this.#keys.has(`${aid}`) || this.#keys.has(`${aid}.${iid}`));
  }

  leaveOut(accessories: readonly AccessoryDescription[]): readonly AccessoryDescription[] {
    if (this.isEmpty) return accessories;
    return accessories.flatMap(({ aid, services }) => {
      const isStored = (iid: Id): boolean => !this.has({ aid, iid });
      const stored = services
        .filter(({ iid }) => isStored(iid))
        .map((service) => ({
          ...service,
          ...(service.linked && { linked: service.linked.filter(isStored) }),
          characteristics: service.characteristics.filter(({ iid }) => isStored(iid)),
        }));
      return stored.length > 0 ? { aid, services: stored } : [];
    });
  }
}
