import { option } from '../options/schema';
import { defineExtension, type Extension } from './extension';
import { findProperty } from './find-property';

/** Here, because value.macro and builder.macro both export it. */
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
