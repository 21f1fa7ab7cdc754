import { describe, expect, it } from 'vitest';
import { device, UNKNOWN, wait } from './bench.js';

describe('resetAfter', () => {
  const motion = 'MotionDetected: { value: false, resetAfter: 30s, mqtt: { get: tele/+/motion } }';
  const relay = 'On: { resetAfter: 30s, mqtt: { get: on, set: on/set } }';

  it('counts from the last report, holds across a reload, and is not set off by one', async () => {
    const it = await device('MotionSensor', motion);
    it.say('tele/a/motion', 'ON');
    await wait(20);
    it.say('tele/b/motion', 'ON');
    await wait(20);
    await it.reload();
    await wait(9);
    expect(it.shows('MotionDetected')).toEqual([true]);
    await wait(1);
    expect(it.shows('MotionDetected')).toEqual([false]);
    await it.reload(motion.replace('30s', '40s'));
    expect(it.shows('MotionDetected')).toEqual([false]);
  });

  it('turns a dummy switch off, counting from the last write and across a restart', async () => {
    const it = await device('Switch', 'On: { resetAfter: 30s }');
    await it.write({ On: true });
    await wait(20);
    await it.write({ On: true });
    await it.restart(20);
    expect(it.shows('On')).toEqual([true]);
    await wait(10);
    expect(it.shows('On')).toEqual([false]);
  });

  it('tells a relay to switch off, once it can be reached', async () => {
    const it = await device('Switch', relay);
    it.say('on', 'true');
    it.setConnected(false);
    await wait(40);
    it.setConnected(true);
    await wait(60);
    expect([it.sent(), it.shows('On')]).toEqual([['on/set false'], [false]]);
  });

  it('starts over when a relay says "on" again by itself, but not at the echo of a write', async () => {
    const it = await device('Switch', relay);
    await it.write({ On: true });
    await wait(0.9);
    it.say('on', 'true');
    await wait(29.1);
    expect(it.sent()).toEqual(['on/set true', 'on/set false']);
    for (const seconds of [20, 29]) {
      it.say('on', 'true');
      await wait(seconds);
    }
    expect(it.sent()).toEqual([]);
    await wait(1);
    expect(it.sent()).toEqual(['on/set false']);
  });

  it('does not start over at the answer to a question, nor at a retained message', async () => {
    const it = await device('Switch', relay.replace('get: on', 'get: on, ask: on/get'));
    it.say('on', 'true', { retain: true });
    await it.restart(20);
    it.say('on', 'true');
    await wait(10);
    expect(it.sent()).toEqual(['on/get', 'on/get', 'on/set false']);
  });

  it('is not set off again by the retained messages of several sensors', async () => {
    const it = await device('MotionSensor', motion);
    it.say('tele/a/motion', 'ON', { retain: true });
    it.say('tele/b/motion', '1', { retain: true });
    await wait(30);
    for (const isUp of [false, true]) it.setConnected(isUp);
    await it.reload();
    expect(it.shows('MotionDetected')).toEqual([false]);
  });

  it('is not set off at a start by a retained "on", but by the next live one', async () => {
    const it = await device('MotionSensor', motion);
    it.say('tele/a/motion', 'ON', { retain: true });
    await it.restart(3600);
    expect(it.shows('MotionDetected')).toEqual([false]);
    for (const isUp of [false, true]) it.setConnected(isUp);
    await wait(1);
    expect(it.shows('MotionDetected')).toEqual([false]);
    it.say('tele/a/motion', 'ON', { retain: true });
    expect(it.shows('MotionDetected')).toEqual([true]);
  });

  it.for(['payload: GO', 'map: { GO: true }'])('fires no trigger with %s again', async (keys) => {
    const it = await device('Switch', `On: { resetAfter: 1s, mqtt: { set: gate, ${keys} } }`);
    await it.write({ On: true });
    await wait(10);
    expect([it.sent(), it.shows('On')]).toEqual([['gate GO'], [false]]);
  });
});

describe('follows', () => {
  it('takes on the target after the delay, through a reload', async () => {
    const it = await device(
      'LockMechanism',
      '{ LockCurrentState: { follows: 2s, value: 0 }, LockTargetState: { mqtt: { set: lock } } }',
    );
    await it.write({ LockTargetState: 1 });
    await wait(1);
    await it.reload();
    await wait(0.9);
    expect(it.shows('LockCurrentState')).toEqual([0]);
    await wait(0.1);
    await it.restart();
    expect([it.sent(), it.shows('LockCurrentState')]).toEqual([['lock 1'], [1]]);
  });

  it('is unknown until the first write to a real device, and remembers that', async () => {
    const it = await device(
      'SecuritySystem',
      '{ SecuritySystemCurrentState: { follows: 2s }, SecuritySystemTargetState: { mqtt: { set: a } } }',
    );
    await it.restart();
    expect(it.shows('SecuritySystemCurrentState')).toEqual([UNKNOWN]);
    await it.write({ SecuritySystemTargetState: 0 });
    await wait(2);
    await it.restart();
    expect(it.shows('SecuritySystemCurrentState')).toEqual([0]);
  });

  it('does not follow a write that failed', async () => {
    const it = await device(
      'LockMechanism',
      '{ LockCurrentState: { follows: true, value: secured }, LockTargetState: { mqtt: { set: lock, map: { L: 1 } } } }',
    );
    await expect(it.write({ LockTargetState: 0 })).rejects.toThrow();
    expect(it.shows('LockCurrentState', 'LockTargetState')).toEqual([1, 1]);
  });

  it('shows a door and a blind on their way', async () => {
    const door = await device('GarageDoorOpener', 'CurrentDoorState: { follows: 5s }');
    const blind = await device('WindowCovering', 'CurrentPosition: { follows: 5s }');
    const shown = () => [
      ...door.shows('CurrentDoorState'),
      ...blind.shows('CurrentPosition', 'PositionState'),
    ];
    expect(shown()).toEqual([0, 0, 2]);
    await door.write({ TargetDoorState: 1 });
    await blind.write({ TargetPosition: 40 });
    expect(shown()).toEqual([3, 0, 1]);
    await wait(5);
    expect(shown()).toEqual([1, 40, 2]);
  });

  it('knows no more than its target', async () => {
    const it = await device(
      'LockMechanism',
      '{ LockCurrentState: { follows: 2s }, LockTargetState: { mqtt: { get: lock } } }',
    );
    expect(it.shows('LockCurrentState')).toEqual([UNKNOWN]);
    it.say('lock', '1');
    expect(it.shows('LockCurrentState')).toEqual([1]);
  });

  it('gives way to what an alarm reports', async () => {
    const it = await device(
      'SecuritySystem',
      'SecuritySystemCurrentState: { value: 3, follows: 2s, mqtt: { get: alarm } }',
    );
    await it.write({ SecuritySystemTargetState: 1 });
    it.say('alarm', '4');
    await wait(5);
    expect(it.shows('SecuritySystemCurrentState')).toEqual([4]);
    await it.write({ SecuritySystemTargetState: 1 });
    await wait(2);
    expect(it.shows('SecuritySystemCurrentState')).toEqual([1]);
  });
});

it('moves a target that nothing reports along with its current state', async () => {
  const it = await device(
    'LockMechanism',
    '{ LockCurrentState: { mqtt: { get: lock } }, LockTargetState: { mqtt: { set: lock/set } } }',
  );
  it.say('lock', 'secured');
  expect([it.shows('LockTargetState'), it.sent()]).toEqual([[1], []]);
});

it('shows a blind that reports only its position at rest, unless it has a goal', async () => {
  const it = await device(
    'WindowCovering',
    '{ CurrentPosition: { mqtt: { get: at } }, TargetPosition: { mqtt: { set: to } } }',
  );
  const targetAfter = (position) => {
    it.say('at', position);
    return it.shows('TargetPosition')[0];
  };
  expect([targetAfter('70'), ...it.shows('PositionState')]).toEqual([70, 2]);
  await it.write({ TargetPosition: 20 });
  expect(['50', '21', '90'].map(targetAfter)).toEqual([20, 20, 90]);
});

describe('a valve', () => {
  const valve = '{ SetDuration: 600, Active: { mqtt: { get: valve, set: valve/set } } }';
  const shown = (it) => it.shows('Active', 'InUse', 'RemainingDuration');

  it('counts down from the duration of the same request, and closes', async () => {
    const it = await device('Valve', valve);
    await it.write({ Active: 1, SetDuration: 60 });
    await wait(20);
    await it.reload();
    await wait(10);
    expect(shown(it)).toEqual([1, 1, 30]);
    await wait(100);
    expect([it.sent(), shown(it)]).toEqual([
      ['valve/set 1', 'valve/set 0'],
      [0, 0, 0],
    ]);
  });

  it('times a run that was started by hand, across a restart', async () => {
    const it = await device('Valve', valve);
    it.say('valve', '1', { retain: true });
    await it.restart(500);
    expect(shown(it)).toEqual([1, 1, 100]);
    await wait(100);
    expect(it.sent()).toEqual(['valve/set 0']);
  });

  it('closes after a restart that outlasted the run, once the broker is back', async () => {
    const it = await device('Valve', valve);
    await it.write({ Active: 1 });
    it.setConnected(false);
    await it.restart(3600);
    await it.restart(10);
    it.setConnected(true);
    await wait(10);
    expect(it.sent()).toEqual(['valve/set 1', 'valve/set 0']);
  });

  const metered =
    '{ SetDuration: 600, Active: { mqtt: { set: valve/set } }, InUse: { mqtt: { get: flow } } }';

  it('times a run by hand of which only InUse tells, until that ends', async () => {
    const it = await device('Valve', metered);
    it.say('flow', '1', { retain: true });
    await it.restart(100);
    expect(shown(it)).toEqual([1, 1, 500]);
    it.say('flow', '0');
    expect(shown(it)).toEqual([0, 0, 0]);
    it.say('flow', '1');
    await wait(700);
    expect(it.sent()).toEqual(['valve/set 0']);
  });

  it('still closes a valve that it has opened, when the flow has stopped', async () => {
    const it = await device('Valve', metered);
    await it.write({ Active: 1 });
    for (const flow of ['1', '0']) it.say('flow', flow);
    await wait(600);
    expect(it.sent()).toEqual(['valve/set 1', 'valve/set 0']);
  });

  it('stays open with no duration, and stops counting when closed by hand', async () => {
    const it = await device('Valve', valve);
    it.say('valve', '1');
    it.say('valve', '0');
    await it.write({ SetDuration: 0, Active: 1 });
    await wait(3600);
    expect([it.sent(), shown(it)]).toEqual([['valve/set 1'], [1, 1, 0]]);
  });
});
