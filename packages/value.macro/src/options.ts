import { defineExtension, type Extension, option } from '@automacros/toolkit';

export const options: Extension = defineExtension({
  name: 'options',
  configSection: 'value',
  options: {
    name: option.string,
    freeze: option.boolean,
    memoizeHash: option.boolean,
    redactedMask: option.nullable(option.string),
    withers: option.typed(option.boolean),
    create: option.typed(option.boolean),
    witherPrefix: option.typed(option.string),
    witherSuffix: option.typed(option.string),
    tags: option.tags,
  },
  configure(setup, given) {
    Object.assign(setup.settings, given);
  },
});
