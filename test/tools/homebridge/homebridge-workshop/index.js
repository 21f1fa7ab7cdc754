// A dynamic platform as an ES module, with promises for handlers.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';

const NAMES = ['homebridge-workshop', 'Workshop'];
const DOUBLER = '5B1C7E20-9D43-4F6A-8E15-3C0A7D92B101';

export default (api) => api.registerPlatform(...NAMES, Workshop);

class Workshop {
  #cached = new Map();

  constructor(log, config, api) {
    Object.assign(this, { log, config, api, hap: api.hap });
    log.info(`Starting with ${JSON.stringify(config)}`);
    api.on('didFinishLaunching', () => {
      this.#keepFiles();
      this.#lamp();
      this.#panel();
      this.#television();
      if (config.port)
        createServer()
          .on('error', () => {})
          .listen(config.port, '127.0.0.1');
    });
    api.on('shutdown', () => log.info('Shutting down'));
  }

  configureAccessory(accessory) {
    this.#cached.set(accessory.displayName, accessory);
  }

  #accessory(name, type) {
    const cached = this.#cached.get(name);
    if (cached) return [cached, cached.getService(type)];
    const accessory = new this.api.platformAccessory(name, this.hap.uuid.generate(name));
    const service = accessory.addService(type);
    this.#cached.set(name, accessory);
    this.api.registerPlatformAccessories(...NAMES, [accessory]);
    return [accessory, service];
  }

  /** It counts its starts in a file, and renews its token in config.json as cloud plugins do. */
  #keepFiles() {
    const { user } = this.api;
    const file = join(user.storagePath(), 'workshop-starts');
    const starts = 1 + Number(existsSync(file) && readFileSync(file, 'utf8'));
    writeFileSync(file, String(starts));
    this.log.info(`Start ${starts} in a file, token renewed: ${this.config.token === 'renewed'}`);
    const text = readFileSync(user.configPath(), 'utf8');
    if (text.includes('"expiring"'))
      writeFileSync(user.configPath(), text.replace('"expiring"', '"renewed"'));
  }

  #lamp() {
    const { Service, Characteristic, AdaptiveLightingController, HapStatusError } = this.hap;
    const [accessory, light] = this.#accessory('Lamp', Service.Lightbulb);
    accessory.context.starts = (accessory.context.starts ?? 0) + 1;
    this.log.info(`Start ${accessory.context.starts} in the context`);
    light.getCharacteristic(Characteristic.Brightness).onSet(async (value) => {
      if (value === 13) throw new HapStatusError(-70403);
      this.log.info(`Brightness ${value}`);
    });
    light
      .getCharacteristic(Characteristic.ColorTemperature)
      .onSet((value) => this.log.info(`Mired ${value}`));
    const doubler =
      light.characteristics.find(({ UUID }) => UUID === DOUBLER) ??
      light.addCharacteristic(
        new Characteristic('Doubler', DOUBLER, { format: 'uint16', perms: ['pr', 'pw', 'wr'] }),
      );
    doubler.onSet((value) => 2 * value);
    accessory.configureController(new AdaptiveLightingController(light));
  }

  /** Its switch brings an accessory and a service, and takes them away. Its speed makes it fail. */
  #panel() {
    const { Service, Characteristic } = this.hap;
    const [accessory, fan] = this.#accessory('Panel', Service.Fan);
    const speed = fan.getCharacteristic(Characteristic.RotationSpeed);
    fan.getCharacteristic(Characteristic.On).onSet((on) => {
      speed.setProps({ minStep: on ? 0.5 : 1 });
      if (on) {
        accessory.addService(Service.StatelessProgrammableSwitch, 'Bell', 'bell');
        this.#accessory('Extra', Service.MotionSensor)[1].updateCharacteristic(
          Characteristic.MotionDetected,
          true,
        );
      } else {
        this.api.unregisterPlatformAccessories(...NAMES, [this.#cached.get('Extra')]);
      }
    });
    accessory.on('identify', () =>
      accessory.getService('bell').updateCharacteristic(Characteristic.ProgrammableSwitchEvent, 0),
    );
    speed.onSet((value) => void setTimeout(FAULTS[value] ?? (() => {})));
  }

  #television() {
    const { Service, Characteristic, Categories, uuid } = this.hap;
    const accessory = new this.api.platformAccessory(
      'Telly',
      uuid.generate('Telly'),
      Categories.TELEVISION,
    );
    const television = accessory
      .addService(Service.Television)
      .setCharacteristic(Characteristic.ConfiguredName, 'Telly');
    const input = accessory
      .addService(Service.InputSource, 'HDMI', 'hdmi')
      .setCharacteristic(Characteristic.ConfiguredName, 'HDMI');
    television.addLinkedService(input);
    this.api.publishExternalAccessories(NAMES[0], [accessory]);
  }
}

const hoard = [];
const FAULTS = {
  1() {
    throw new Error('the fuse has blown');
  },
  2() {
    for (;;);
  },
  3: () => setInterval(() => hoard.push(Buffer.alloc(16 << 20, 1)), 20),
};
