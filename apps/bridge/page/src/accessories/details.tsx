import type { VNode } from 'preact';
import { canControl } from '../bridge/connection.js';
import type { Accessory, Service } from '../bridge/home.js';
import { Control } from '../controls/control.js';
import { isBytes, layoutOf, tintOf } from '../model/layout.js';
import { labelOf } from '../model/wording.js';
import { Sheet } from '../shell/dialog.js';
import { Snapshot } from './snapshot.js';
import { Outage } from './tile.js';

interface Props {
  readonly accessory: Accessory;
  onClose(): void;
}

/** Every characteristic of an accessory, but those that hold bytes. */
export function Details({ accessory, onClose }: Props): VNode {
  const { id, name, source, services } = accessory;
  const outage = accessory.outage.value;
  const disabled = outage !== undefined || !canControl.value;
  const informationLast = [...services.slice(1), ...services.slice(0, 1)];
  return (
    <Sheet
      label={name}
      detail={
        <>
          <code>{id}</code> from {source}
        </>
      }
      tint={tintOf(layoutOf(accessory))}
      onClose={onClose}
    >
      {outage !== undefined && <Outage reason={outage} />}
      {outage === undefined && accessory.hasSnapshot && <Snapshot accessory={accessory} />}
      {informationLast.map((service) => (
        <ServiceDetails key={service.key} {...{ accessory, service, disabled }} />
      ))}
    </Sheet>
  );
}

function ServiceDetails(props: {
  readonly accessory: Accessory;
  readonly service: Service;
  readonly disabled: boolean;
}): VNode | null {
  const { key, type, name, characteristics } = props.service;
  const shown = characteristics.filter((one) => !isBytes(one) && one.name !== 'Name');
  if (shown.length === 0) return null;
  const alike = props.accessory.services.filter((one) => one.type === type && one.name === name);
  const number = alike.length > 1 ? ` ${alike.findIndex((one) => one.key === key) + 1}` : '';
  const kind = labelOf(type) + number;
  return (
    <section>
      <h3>{name === props.accessory.name ? kind : `${name} · ${kind}`}</h3>
      <div class="rows">
        {shown.map((one) => (
          <Control key={one.name} {...props} characteristic={one} label={labelOf(one.name)} />
        ))}
      </div>
    </section>
  );
}
