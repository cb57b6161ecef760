import { defineExtension, type Extension, option } from '@automacros/toolkit';

export const base: Extension = defineExtension({
  name: 'base',
  options: { class: option.expression },
  argument: 'class',
  configure(setup, given) {
    if (given.class) setup.base = given.class;
  },
});
