/** HAP-NodeJS has no setting for staying off the network. `load` is the caller's `require`. */
module.exports = function silenceAdvertiser(load) {
  load('@homebridge/hap-nodejs/dist/lib/Advertiser').CiaoAdvertiser = class {
    static protocolVersionService = '1.1.0';
    on() {}
    initPort() {}
    updateAdvertisement() {}
    async startAdvertising() {}
    async destroy() {}
  };
};
