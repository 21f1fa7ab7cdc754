import { Smartphone, TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { sendJson } from '../bridge/api.js';
import { may } from '../bridge/session.js';
import type { BridgeStatus, ServerStatus } from '../bridge/shapes.js';
import { count, sentence, showTime } from '../model/wording.js';
import { confirm } from '../shell/confirmation.js';
import { Action, Badge, Card, Facts, Heading } from '../shell/parts.js';
import { Invitation } from './invitation.js';

export function PairingView({ status }: { readonly status: BridgeStatus }): VNode {
  const { servers, serverFailures } = status;
  const paired = servers.filter((server) => server.paired).length;
  const alone = paired > 0 ? 'The bridge is in a home' : 'The bridge is in no home yet';
  const several = `${paired} of ${servers.length} paired. Each is added to the Home app by itself.`;
  return (
    <>
      <Heading title="Pairing" detail={servers.length > 1 ? several : alone} />
      <div class="stack">
        {serverFailures.map((failure) => (
          <p key={failure} class="banner bad">
            <TriangleAlert />
            {failure}
          </p>
        ))}
        {servers.map((server) => (
          <Invitation key={server.deviceId} server={server} />
        ))}
        {servers.map((server) => (
          <Server key={server.deviceId} server={server} />
        ))}
      </div>
    </>
  );
}

function Server({ server }: { readonly server: ServerStatus }): VNode {
  const { name, deviceId, port, paired, controllers, connections, lastController } = server;
  const { state, problem } = server.advertisement;
  const badge = paired ? (
    <Badge tone="good">Paired</Badge>
  ) : (
    <Badge tone="warning">Not paired</Badge>
  );
  const facts = {
    'Device id': deviceId,
    Port: String(port),
    mDNS: sentence(problem ? `${state} (${problem})` : state),
    'Last controller seen': lastController ? showTime(lastController) : 'None since the start',
  };
  return (
    <Card title={name} aside={badge}>
      <Facts facts={facts} />
      {server.storageFailure && <p class="note bad">Not saved: {server.storageFailure}</p>}
      {paired && (
        <>
          <h3>
            {count(controllers.length, 'controller')}, {count(connections.length, 'connection')}
          </h3>
          <ul class="list">
            {controllers.map(({ id, admin }) => (
              <li key={id}>
                <Smartphone />
                <div>
                  <code>{id}</code>
                  <p class="muted">{describeConnections(server, id)}</p>
                </div>
                <Badge tone="plain">{admin ? 'Admin' : 'Member'}</Badge>
                {may('edit') && (
                  <Action of={id} run={() => removePairing(server, id)}>
                    Remove
                  </Action>
                )}
              </li>
            ))}
          </ul>
        </>
      )}
    </Card>
  );
}

async function removePairing(
  { name, deviceId, controllers }: ServerStatus,
  id: string,
): Promise<void> {
  const leavesAdmin = controllers.some((one) => one.admin && one.id !== id);
  const consequences = [
    leavesAdmin
      ? `This controller can no longer reach ${name}.`
      : `It is the last admin, so ${name} leaves its home. To be used again it must be added anew, and the Home app forgets the rooms, scenes and automations of all its accessories.`,
    'A backup is first saved in the data folder.',
  ];
  if (await confirm({ title: 'Remove this pairing?', action: 'Remove', consequences }))
    await sendJson(
      'DELETE',
      `servers/${deviceId}/pairings/-?${new URLSearchParams({ controller: id })}`,
    );
}

function describeConnections({ connections }: ServerStatus, id: string): string {
  const own = connections
    .filter(({ controllerId }) => controllerId === id)
    .map(({ remoteAddress, since }) => `${remoteAddress} since ${showTime(since)}`);
  return own.length > 0 ? `Connected from ${own.join(', ')}` : 'Not connected';
}
