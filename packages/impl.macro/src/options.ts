import { option, type OptionsOf } from '@automacros/toolkit';

export const MODES = ['throw', 'default', 'inherit'] as const;
export type Mode = (typeof MODES)[number];

const mode = option.oneOf(...MODES);

export const options = {
  mode,
  number: mode,
  boolean: mode,
  string: mode,
  void: mode,
  object: mode,
  methods: option.record(option.located(mode)),
  tags: option.tags,
};

export type Options = OptionsOf<typeof options>;
