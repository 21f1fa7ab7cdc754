// A static accessory and a static platform in the old style: CommonJS, callbacks, and no schema.
module.exports = (homebridge) => {
  const { Service, Characteristic } = homebridge.hap;

  class Probe {
    constructor(log, { name, delay = 0 }) {
      Object.assign(this, { log, name, delay });
    }

    getServices() {
      const sensor = new Service.TemperatureSensor(this.name);
      sensor
        .getCharacteristic(Characteristic.CurrentTemperature)
        .on('get', (callback) => setTimeout(callback, this.delay, null, 21.5));
      const heater = new Service.Switch('Heater', 'heater');
      heater.getCharacteristic(Characteristic.On).on('set', (on, callback) => {
        sensor.updateCharacteristic(Characteristic.StatusFault, on ? new Error('too hot') : 0);
        callback();
      });
      sensor.setCharacteristic(Characteristic.StatusFault, 0);
      return [sensor, heater];
    }
  }

  class Shed {
    accessories(callback) {
      const thermostat = new Service.Thermostat('Stove');
      thermostat
        .getCharacteristic(Characteristic.TargetTemperature)
        .updateValue(18)
        .setProps({ minValue: 12, maxValue: 24 });
      thermostat
        .getCharacteristic(Characteristic.TargetHeatingCoolingState)
        .setProps({ validValues: [0, 1] });
      thermostat.updateCharacteristic(Characteristic.CurrentTemperature, 16);
      callback([{ name: 'Stove', getServices: () => [thermostat] }]);
    }
  }

  /** Waits for a device that never answers. */
  class Silent {
    accessories() {}
  }

  homebridge.registerPlatform('homebridge-shed', 'Silent', Silent);
  homebridge.registerAccessory('homebridge-shed', 'Probe', Probe);
  homebridge.registerPlatform('homebridge-shed', 'Shed', Shed);
};
