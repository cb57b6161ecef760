import { defineExtension, type Extension, option } from '@automacros/toolkit';
import { findProperty } from '../rules';

export const defaults: Extension = defineExtension({
  name: 'defaults',
  hosts: ['value', 'builder'],
  options: { values: option.record(option.expression) },
  argument: 'values',
  configure(setup, { values = new Map() }, context) {
    for (const [name, value] of values) {
      if (findProperty(context, name, value.site)) setup.defaults.set(name, value);
    }
  },
});
