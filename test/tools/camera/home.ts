// A running bridge with cameras, and the processes that it has started.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { eventually } from '../bridge.js';
import { startHome } from '../home-app.js';
import { connectAs } from '../served.js';
import { streamServices, Viewer } from './viewer.mjs';

/** CI runs the tests a second time, with the newest ffmpeg in the bridge. */
const ffmpeg = process.env.CAMERA_FFMPEG;

/** A bridge with a camera of each name. */
export async function startCameras(cameras, others = []) {
  const accessories = Object.entries(cameras).map(([id, camera]) => ({
    id,
    camera: { ffmpeg, ...camera },
  }));
  const started = await startHome({ accessories: [...accessories, ...others] });
  const connect = () => connectAs(started.bridge.port, started.app.identity);
  async function viewer(name, index = 0, address = undefined) {
    const client = await connect();
    const one = await Viewer.open(client, (await streamServices(client, name))[index], address);
    onTestFinished(() => one.close());
    return Object.assign(one, { client });
  }
  async function watch(name, settings, index) {
    const one = await viewer(name, index);
    expect([await one.setUp(), await one.start(settings)], started.bridge.log).toEqual([
      'success',
      0,
    ]);
    await eventually(() => expect(one.video.packets.length).toBeGreaterThan(0));
    return one;
  }
  /** Gives the JPEG, or the status of a failure. */
  async function snapshot(name, width = 320, height = 180) {
    const client = await connect();
    const [
      {
        120: { aid },
      },
    ] = await streamServices(client, name);
    const wanted = { aid, 'resource-type': 'image', 'image-width': width, 'image-height': height };
    const answer = await client.request('POST', '/resource', wanted);
    return answer.status === 200 ? answer.body : answer.json.status;
  }
  return { ...started, viewer, watch, snapshot };
}

/** A list of one, or of none once it has ended. */
export function processOf(pid) {
  try {
    const [state, parent] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
    const words = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
    return state === 'Z' ? [] : [{ pid: Number(pid), parent: Number(parent), words }];
  } catch {
    return [];
  }
}

export const childrenOf = ({ child }) =>
  readdirSync('/proc')
    .flatMap(processOf)
    .filter(({ parent }) => parent === child.pid);

export const ffmpegsOf = (bridge) =>
  childrenOf(bridge).filter(
    ({ words }) => words.includes('-hide_banner') && !/-encoders|color=s=640/.test(words.join(' ')),
  );
