import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { sendJson } from '../bridge/api.js';
import type {
  BridgeStatus,
  Edit,
  HomebridgeView,
  PluginBlock,
  PluginView,
} from '../bridge/shapes.js';
import { sentence } from '../model/wording.js';
import { LogButton, ScopedLog, useLog } from '../shell/log-lines.js';
import { notify } from '../shell/notices.js';
import { Action, Card, Row, SourceBadge } from '../shell/parts.js';
import { useFetched } from '../shell/use-fetched.js';
import { change, checkUnchanged, type TabProps } from './config.js';
import { FormSheet, TextField } from './form.js';
import { listOf, type Mapping, mappingOf } from './json.js';
import { SchemaFields } from './schema-form.js';

/** A block that is being edited. One that is new has no index. */
interface Opened {
  readonly list: PluginBlock['list'];
  readonly index?: number;
  readonly block: Mapping;
  readonly plugin: PluginView | undefined;
}

export function PluginsTab({ config, etag, status }: TabProps): VNode {
  const { data, failure, refresh } = useFetched<HomebridgeView>(
    'homebridge',
    `${etag} ${status.configError}`,
  );
  const [isInstalling, setInstalling] = useState(false);
  const [opened, setOpened] = useState<Opened>();
  const { plugins = [], blocks = [] } = data ?? {};
  const addBlock = (plugin: PluginView): void =>
    setOpened(plugin.starter && { ...plugin.starter, plugin });
  const installed = (plugin: PluginView): void => {
    refresh();
    if (!blocks.some((one) => one.plugin === plugin.name)) addBlock(plugin);
  };
  const install = (
    <button type="button" class="button primary" onClick={() => setInstalling(true)}>
      <Plus />
      Install plugin
    </button>
  );
  return (
    <div class="stack">
      <Card title="Homebridge plugins" aside={install}>
        {failure && <p class="note bad">{failure}</p>}
        {data && plugins.length === 0 && (
          <p class="muted">None is installed. They run unchanged, each in a process of its own.</p>
        )}
        <ul class="list">
          {plugins.map((plugin) => (
            <Row key={plugin.name} title={plugin.name} detail={`Version ${plugin.version}`}>
              {plugin.starter &&
                !(plugin.isSingular && blocks.some((one) => one.plugin === plugin.name)) && (
                  <Action of={plugin.name} run={() => addBlock(plugin)}>
                    Add to the config
                  </Action>
                )}
            </Row>
          ))}
        </ul>
      </Card>
      {blocks.length > 0 && (
        <Card title="In the config">
          <ul class="list">
            {blocks.map((one) => {
              const block = blockAt(config, one);
              const plugin = plugins.find(({ name }) => name === one.plugin);
              return (
                <Block
                  key={`${one.list} ${one.index}`}
                  {...{ block, status }}
                  place={one}
                  onEdit={() => setOpened({ ...one, block, plugin })}
                />
              );
            })}
          </ul>
        </Card>
      )}
      {isInstalling && <InstallForm onInstalled={installed} onClose={() => setInstalling(false)} />}
      {opened && <SettingsForm opened={opened} onClose={() => setOpened(undefined)} />}
    </div>
  );
}

function Block(props: {
  block: Mapping;
  place: PluginBlock;
  status: BridgeStatus;
  onEdit(): void;
}): VNode {
  const { block, place, status, onEdit } = props;
  const name = String(block.name ?? block.platform ?? block.accessory);
  const source = status.sources.find((one) => one.name === place.source);
  const restart = async (): Promise<void> => {
    await sendJson('POST', `sources/-/restart?${new URLSearchParams({ source: place.source })}`);
    notify(`${place.source} is restarting.`, { isGood: true });
  };
  const remove = (): Promise<boolean> =>
    change((config) => [{ path: pathOf(config, { ...place, block }), remove: true }], {
      title: `Remove ${name}?`,
      action: 'Remove',
      consequences: [
        'Its accessories show No Response until you forget them, and the Home app then deletes them with their automations.',
      ],
    });
  return (
    <Row
      title={name}
      badge={source && <SourceBadge state={source.state} />}
      detail={[place.source, source?.detail && sentence(source.detail)].filter(Boolean).join('. ')}
    >
      <Action of={name} run={onEdit}>
        Settings
      </Action>
      <LogButton scope={place.source} of={name} />
      <Action of={name} run={restart}>
        Restart
      </Action>
      <Action of={name} run={remove}>
        Remove
      </Action>
    </Row>
  );
}

function InstallForm(props: { onInstalled(plugin: PluginView): void; onClose(): void }): VNode {
  const [name, setName] = useState('');
  const lastLine = useLog().at(-1);
  const [since, setSince] = useState<number>();
  const submit = async (): Promise<boolean> => {
    setSince(Date.parse(lastLine?.time ?? '') || 0);
    const plugin = await sendJson<PluginView>('POST', 'homebridge/plugins', { name: name.trim() });
    notify(`${plugin.name} ${plugin.version} is installed.`, { isGood: true });
    props.onInstalled(plugin);
    return true;
  };
  return (
    <FormSheet title="Install a plugin" action="Install" onSubmit={submit} onClose={props.onClose}>
      <TextField
        label="Its name on npm"
        help="A plugin can do all that the bridge's user can, so install only what you trust. The first also installs Homebridge, which may take minutes."
        required
        placeholder="homebridge-dummy"
        value={name}
        onInput={setName}
      />
      {since !== undefined && <ScopedLog scope="install" since={since} />}
    </FormSheet>
  );
}

function SettingsForm({ opened, onClose }: { readonly opened: Opened; onClose(): void }): VNode {
  const { plugin } = opened;
  const [block, setBlock] = useState(opened.block);
  const submit = (): Promise<boolean> =>
    change((config) => [{ path: pathOf(config, opened), value: block }]);
  return (
    <FormSheet
      title={`Settings of ${plugin?.name ?? block.platform ?? block.accessory}`}
      onSubmit={submit}
      onClose={onClose}
    >
      <SchemaFields schema={plugin?.schema} block={block} onInput={setBlock} />
    </FormSheet>
  );
}

function blockAt(
  { homebridge }: Mapping,
  { list, index }: Pick<PluginBlock, 'list' | 'index'>,
): Mapping {
  return mappingOf(listOf(mappingOf(homebridge)[list])[index]);
}

/** Throws if the block has been changed or moved since it was shown. */
function pathOf(config: Mapping, { list, index, block }: Omit<Opened, 'plugin'>): Edit['path'] {
  if (index === undefined)
    return ['homebridge', list, listOf(mappingOf(config.homebridge)[list]).length];
  checkUnchanged(blockAt(config, { list, index }), block);
  return ['homebridge', list, index];
}
