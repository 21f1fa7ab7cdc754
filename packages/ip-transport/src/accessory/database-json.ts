import type { AccessoryDescription, DatabaseSnapshot } from '@hapstack/accessory-model/link';
import { stringifyJson } from '../json/stringify.js';
import { valueJson } from '../wire/hap-json.js';

/** JSON text never holds a raw NUL, so one can mark where a value goes. */
const GAP = '\0';

/** Writes the attribute database. An accessory's text is made once; a request fills in values. */
export class DatabaseJson {
  readonly #templates = new WeakMap<AccessoryDescription, readonly string[]>();

  write({ accessories, values }: DatabaseSnapshot): string {
    let text = '{"accessories":[';
    let separator = '';
    let next = 0;
    for (const accessory of accessories) {
      const pieces = this.#template(accessory);
      text += separator + pieces[0];
      for (let index = 1; index < pieces.length; index++) {
        text += valueJson(values[next++] ?? null) + pieces[index];
      }
      separator = ',';
    }
    return `${text}]}`;
  }

  #template(accessory: AccessoryDescription): readonly string[] {
    let pieces = this.#templates.get(accessory);
    if (!pieces) {
      pieces = textWithGaps(accessory).split(GAP);
      this.#templates.set(accessory, pieces);
    }
    return pieces;
  }
}

function textWithGaps({ aid, services }: AccessoryDescription): string {
  const serviceTexts = services.map(({ characteristics, ...service }) => {
    const texts = characteristics.map(({ value: _, ...characteristic }) =>
      objectWith(characteristic, characteristic.perms.includes('pr') ? `,"value":${GAP}` : ''),
    );
    return objectWith(service, `,"characteristics":[${texts.join(',')}]`);
  });
  return `{"aid":${aid},"services":[${serviceTexts.join(',')}]}`;
}

function objectWith(members: object, more: string): string {
  return `${stringifyJson(members).slice(0, -1)}${more}}`;
}
