import { ChevronRight, TriangleAlert, Unplug } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { canControl } from '../bridge/connection.js';
import { type Accessory, named } from '../bridge/home.js';
import { Control } from '../controls/control.js';
import { Toggle } from '../controls/toggle.js';
import { alarmsOf, isActive, type Layout, layoutOf, summaryOf, tintOf } from '../model/layout.js';
import { inPlainWords, sentence } from '../model/wording.js';
import { usePacking } from './packing.js';
import { Snapshot } from './snapshot.js';

interface Props {
  readonly accessory: Accessory;
  onOpen(id: string): void;
}

export function Tile({ accessory, onOpen }: Props): VNode {
  const layout = useMemo(() => layoutOf(accessory), [accessory]);
  const element = usePacking();
  const { id, name, hasSnapshot } = accessory;
  const outage = accessory.outage.value;
  const isAvailable = outage === undefined;
  const alarms = isAvailable ? alarmsOf(accessory) : [];
  const active = isAvailable && isActive(layout);
  const Icon = (active && layout.kind.activeIcon) || layout.kind.icon;
  const summary = hasSnapshot && !layout.main ? 'Camera' : summaryOf(layout);
  const appearance = !isAvailable
    ? 'unavailable'
    : alarms.includes(summary)
      ? 'alarm'
      : active && 'active';
  const otherAlarms = alarms.filter((alarm) => alarm !== summary);
  const disabled = !canControl.value;

  return (
    <article
      ref={element}
      class={`tile ${appearance || ''}`}
      data-tint={tintOf(layout)}
      aria-label={name}
    >
      <header>
        <span class="glyph" style={active ? lampColour(layout) : undefined}>
          <Icon />
        </span>
        <div class="tile-title">
          <h2>
            <button type="button" aria-haspopup="dialog" onClick={() => onOpen(id)}>
              <bdi>{name}</bdi>
              <ChevronRight />
            </button>
          </h2>
          <p>{isAvailable ? summary : 'Unavailable'}</p>
        </div>
        {isAvailable && layout.power && (
          <Toggle characteristic={layout.power} name={name} disabled={disabled} />
        )}
      </header>
      {!isAvailable && <Outage reason={outage} />}
      {otherAlarms.length > 0 && (
        <p class="note warning">
          <TriangleAlert />
          {otherAlarms.join(', ')}
        </p>
      )}
      {isAvailable && hasSnapshot && <Snapshot accessory={accessory} />}
      {isAvailable && layout.rows.length > 0 && (
        <div class="rows">
          {layout.rows.map((row) => (
            <Control
              key={`${row.service.key} ${row.characteristic.name}`}
              accessory={accessory}
              disabled={disabled}
              {...row}
            />
          ))}
        </div>
      )}
      {isAvailable && layout.more > 0 && (
        <button type="button" class="link" aria-haspopup="dialog" onClick={() => onOpen(id)}>
          {layout.more} more
        </button>
      )}
    </article>
  );
}

export function Outage({ reason }: { readonly reason: string }): VNode {
  return (
    <p class="note">
      <Unplug />
      {sentence(inPlainWords(reason))}
    </p>
  );
}

function lampColour({ main }: Layout): Record<string, string> | undefined {
  const hue = named(main, 'Hue')?.current.value;
  const saturation = Number(named(main, 'Saturation')?.current.value ?? 0);
  return saturation > 10 ? { '--tint': `hsl(${hue ?? 0} 95% ${92 - saturation / 5}%)` } : undefined;
}
