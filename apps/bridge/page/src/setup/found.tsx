import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { accessories } from '../bridge/home.js';
import type { Edit, FoundReport, FoundSection, Json } from '../bridge/shapes.js';
import { labelOf, sentence } from '../model/wording.js';
import { Action, Badge, Card, Row } from '../shell/parts.js';
import { useFetched } from '../shell/use-fetched.js';
import { type Broker, BrokerFields, brokerSection, NO_BROKER } from './broker-fields.js';
import { change, type TabProps } from './config.js';
import { FormSheet, SelectField, TextField } from './form.js';
import { aliasOf, HomeKitDevices } from './homekit-devices.js';
import { listOf, type Mapping, mappingOf, withKeys } from './json.js';
import { LongList } from './long-list.js';

const REFRESH_MS = 3000;
/** Before its alias, in the name of a paired device's section. */
const HOMEKIT = 'homekit:';
const FINDERS = [
  { section: 'zigbee2mqtt', title: 'Zigbee2MQTT', finds: 'the devices of your Zigbee network' },
  {
    section: 'mqttDiscovery',
    title: 'MQTT discovery',
    finds:
      "devices that announce themselves in Home Assistant's format, such as ESPHome and Z-Wave JS UI",
  },
  { section: 'tasmota', title: 'Tasmota', finds: 'devices that run Tasmota' },
];
const TONES = {
  included: 'good',
  excluded: 'plain',
  skipped: 'warning',
  refused: 'warning',
} as const;

export function FoundTab({ config, etag, status }: TabProps): VNode {
  const { data } = useFetched<{ finders: FoundSection[] }>('found', etag, REFRESH_MS);
  const finder = (section: string, title: string): VNode => (
    <Finder
      key={section}
      {...{ section, title, config }}
      devices={data && (data.finders.find((one) => one.section === section)?.devices ?? [])}
      detail={status.sources.find(({ name }) => name === section)?.detail}
    />
  );
  return (
    <div class="stack">
      {FINDERS.map(({ section, title, finds }) =>
        config[section] === undefined || config[section] === false ? (
          <FinderOff key={section} {...{ section, title, finds, config }} />
        ) : (
          finder(section, title)
        ),
      )}
      <HomeKitDevices config={config} />
      {listOf(config.homekit)
        .map(aliasOf)
        .map((alias) => finder(HOMEKIT + alias, `HomeKit device ${alias}`))}
    </div>
  );
}

interface FinderProps {
  /** Its key in the config, or `homekit:ALIAS`. */
  readonly section: string;
  readonly title: string;
  readonly config: Mapping;
}

function FinderOff({ section, title, finds, config }: FinderProps & { finds: string }): VNode {
  const [broker, setBroker] = useState<Broker>();
  const turnOn = (): Promise<boolean> =>
    change(({ mqtt }) => [
      { path: [section], value: {} },
      ...(broker && !mqtt ? [{ path: ['mqtt'], value: brokerSection(broker) }] : []),
    ]);
  const start = (
    <Action of={title} run={config.mqtt ? turnOn : () => setBroker(NO_BROKER)}>
      Turn on
    </Action>
  );
  return (
    <Card title={title} aside={start}>
      <p class="muted">Adds {finds}.</p>
      {broker && (
        <FormSheet
          title={`Turn on ${title}`}
          onSubmit={turnOn}
          onClose={() => setBroker(undefined)}
        >
          <BrokerFields broker={broker} onInput={setBroker} />
        </FormSheet>
      )}
    </Card>
  );
}

function Finder(
  props: FinderProps & { devices: readonly FoundReport[] | undefined; detail: string | undefined },
): VNode {
  const { section, title, config, devices, detail } = props;
  const [edited, setEdited] = useState<FoundReport>();
  const nameOf = (device: FoundReport): string =>
    String(
      overridesOf(settingsOf(config, section), device).name ??
        accessories.value?.get(device.accessory ?? '')?.name ??
        device.name,
    );
  const setIncluded = (device: FoundReport, isIncluded: boolean): Promise<boolean> =>
    change((now) => [
      {
        path: pathOf(now, section),
        value: withSelection(settingsOf(now, section), device, isIncluded),
      },
    ]);
  return (
    <Card title={title}>
      {devices?.length === 0 && (
        <p class="muted">Nothing is found yet. {detail && `${sentence(detail)}.`}</p>
      )}
      <LongList
        label={title}
        items={devices ?? []}
        wordsOf={(one) => [nameOf(one), one.name, one.key, one.description, one.state]}
      >
        {(device) => {
          const { key, state, description, reason, problems = [] } = device;
          const name = nameOf(device);
          return (
            <Row
              key={`${state} ${key} ${reason}`}
              title={name}
              badge={<Badge tone={TONES[state]}>{sentence(state)}</Badge>}
              detail={[description, reason && sentence(reason), ...problems.map(sentence)]
                .filter(Boolean)
                .join('. ')}
            >
              {state === 'included' && (
                <Action of={name} run={() => setEdited(device)}>
                  Edit
                </Action>
              )}
              {state === 'included' && (
                <Action of={name} run={() => setIncluded(device, false)}>
                  Exclude
                </Action>
              )}
              {state === 'excluded' && (
                <Action of={name} run={() => setIncluded(device, true)}>
                  Include
                </Action>
              )}
            </Row>
          );
        }}
      </LongList>
      {edited && (
        <DeviceForm {...{ section, config }} device={edited} onClose={() => setEdited(undefined)} />
      )}
    </Card>
  );
}

function DeviceForm(
  props: Omit<FinderProps, 'title'> & { device: FoundReport; onClose(): void },
): VNode {
  const { section, config, device, onClose } = props;
  const [typed, setTyped] = useState<{ name?: string; type?: string }>({});
  const { name = '', type = '' } = {
    ...overridesOf(settingsOf(config, section), device),
    ...typed,
  };
  const editsFor = (now: Mapping): Edit[] => {
    const settings = settingsOf(now, section);
    const changes = Object.entries(typed).map(([key, text]) => [key, text.trim() || undefined]);
    const own = withKeys(overridesOf(settings, device), Object.fromEntries(changes));
    const devices = withKeys(mappingOf(settings.devices), {
      [overridesKey(settings, device)]: unlessEmpty(own),
    });
    return [
      { path: pathOf(now, section), value: withKeys(settings, { devices: unlessEmpty(devices) }) },
    ];
  };
  return (
    <FormSheet
      title={`Edit ${device.name}`}
      detail={device.description}
      onSubmit={() => change(editsFor)}
      onClose={onClose}
    >
      <TextField
        label="Name"
        placeholder={device.name}
        value={String(name)}
        onInput={(name) => setTyped({ ...typed, name })}
      />
      {device.types && (
        <SelectField
          label="Show it as"
          options={[
            ['', 'What it says it is'],
            ...device.types.map((one) => [one, sentence(labelOf(one))] as const),
          ]}
          value={String(type)}
          onInput={(type) => setTyped({ ...typed, type })}
        />
      )}
    </FormSheet>
  );
}

function pathOf(config: Mapping, section: string): Edit['path'] {
  return section.startsWith(HOMEKIT) ? ['homekit', indexOfDevice(config, section)] : [section];
}

function settingsOf(config: Mapping, section: string): Mapping {
  if (!section.startsWith(HOMEKIT)) return mappingOf(config[section]);
  const entry = listOf(config.homekit)[indexOfDevice(config, section)];
  return typeof entry === 'string' ? { alias: entry } : mappingOf(entry);
}

function indexOfDevice({ homekit }: Mapping, section: string): number {
  return listOf(homekit).findIndex((entry) => HOMEKIT + aliasOf(entry) === section);
}

/** An `include` list keeps out all that it does not name, so a device that is let in joins it. */
function withSelection(settings: Mapping, device: FoundReport, isIncluded: boolean): Mapping {
  const others = listOf(settings.exclude).filter((key) => !isCalled(device, key));
  const allowed = listOf(settings.include);
  const joins =
    isIncluded && settings.include !== undefined && !allowed.some((key) => isCalled(device, key));
  return withKeys(settings, {
    exclude: unlessEmpty(isIncluded ? others : [...others, device.key]),
    include: joins ? [...allowed, device.key] : settings.include,
  });
}

function overridesOf(settings: Mapping, device: FoundReport): Mapping {
  return mappingOf(mappingOf(settings.devices)[overridesKey(settings, device)]);
}

/** The key that the config already has for it, its id before any other. */
function overridesKey({ devices }: Mapping, device: FoundReport): string {
  const keys = Object.keys(mappingOf(devices)).filter((key) => isCalled(device, key));
  return (
    keys.find((key) => key.toLowerCase() === device.key.toLowerCase()) ?? keys[0] ?? device.key
  );
}

/** A name counts only in its own letter case, and an id in any. */
function isCalled({ key, name, aliases = [] }: FoundReport, typed: Json): boolean {
  const text = String(typed).normalize();
  return (
    text === name.normalize() ||
    [key, ...aliases].some((id) => id.toLowerCase() === text.toLowerCase())
  );
}

function unlessEmpty<T extends object>(collection: T): T | undefined {
  return Object.keys(collection).length > 0 ? collection : undefined;
}
