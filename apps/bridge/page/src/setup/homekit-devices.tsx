import { RotateCw } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { sendJson } from '../bridge/api.js';
import type { HomeKitDevice, Json } from '../bridge/shapes.js';
import { notifyFailure } from '../shell/notices.js';
import { Action, Badge, Card, Row } from '../shell/parts.js';
import { useFetched } from '../shell/use-fetched.js';
import { change } from './config.js';
import { FormSheet, TextField } from './form.js';
import { listOf, type Mapping, mappingOf } from './json.js';

export function HomeKitDevices({ config }: { readonly config: Mapping }): VNode {
  const { data, failure, isLoading, refresh } = useFetched<{ devices: HomeKitDevice[] }>(
    'homekit-devices',
  );
  const [pairing, setPairing] = useState<HomeKitDevice>();
  const bridged = listOf(config.homekit).map(aliasOf);
  const again = (
    <Action icon={RotateCw} disabled={isLoading} run={refresh}>
      Search again
    </Action>
  );
  return (
    <Card title="HomeKit devices in reach" aside={again}>
      <p class="muted" role="status">
        {isLoading ? 'Searching…' : (failure ?? (data?.devices.length === 0 && 'None is found.'))}
      </p>
      <ul class="list">
        {data?.devices.map((device) => {
          const { id, name, model, alias, paired } = device;
          const isBridged = alias !== undefined && bridged.includes(alias);
          const isTaken = paired && alias === undefined;
          const badge = isBridged ? (
            <Badge tone="good">Included</Badge>
          ) : (
            isTaken && <Badge tone="warning">Skipped</Badge>
          );
          return (
            <Row
              key={id}
              title={name}
              badge={badge}
              detail={
                isTaken
                  ? 'It is in another home. Remove it there, and it can be paired here.'
                  : model
              }
            >
              {alias === undefined && !paired && (
                <Action of={name} disabled={isLoading} run={() => setPairing(device)}>
                  Pair
                </Action>
              )}
              {alias !== undefined && !isBridged && (
                <Action of={name} run={() => include(alias)}>
                  Include
                </Action>
              )}
              {isBridged && (
                <Action of={name} run={() => exclude(alias)}>
                  Exclude
                </Action>
              )}
            </Row>
          );
        })}
      </ul>
      {pairing && (
        <PairForm device={pairing} onPaired={refresh} onClose={() => setPairing(undefined)} />
      )}
    </Card>
  );
}

function PairForm(props: { device: HomeKitDevice; onPaired(): void; onClose(): void }): VNode {
  const { device, onPaired, onClose } = props;
  const [code, setCode] = useState('');
  const path = `homekit-devices/${encodeURIComponent(device.id)}/pairing`;
  // A device with a display shows its code only once pairing has begun.
  useEffect(() => {
    sendJson('POST', path, {}).catch(notifyFailure);
    return () => void sendJson('DELETE', path).catch(() => {});
  }, [path]);
  const submit = async (): Promise<boolean> => {
    const { alias } = await sendJson<{ alias: string }>('POST', path, { code });
    onPaired();
    await include(alias).catch(notifyFailure);
    return true;
  };
  return (
    <FormSheet title={`Pair ${device.name}`} action="Pair" onSubmit={submit} onClose={onClose}>
      <TextField
        label="Setup code"
        help="The eight digits on the device, its box or its display."
        required
        placeholder="123-45-678"
        value={code}
        onInput={setCode}
      />
    </FormSheet>
  );
}

function include(alias: string): Promise<boolean> {
  return change(({ homekit }) => [{ path: ['homekit'], value: [...listOf(homekit), alias] }]);
}

function exclude(alias: string): Promise<boolean> {
  return change(({ homekit }) => [
    { path: ['homekit'], value: listOf(homekit).filter((one) => aliasOf(one) !== alias) },
  ]);
}

export function aliasOf(entry: Json): Json {
  return mappingOf(entry).alias ?? entry;
}
