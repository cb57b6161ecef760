const HarnessEnvironment = require('../../fixtures/harness/environment');

/** Hands the harness the Babel of this folder. */
module.exports = class extends HarnessEnvironment {
  async setup() {
    await super.setup();
    this.global.nativeRequire = require;
  }
};
