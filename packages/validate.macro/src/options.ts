import { LIMIT_OPTIONS, option, type OptionsOf, RULE_OPTIONS } from '@automacros/toolkit/internal';

export const VALIDATOR_OPTIONS = {
  unknownKeys: option.oneOf('allow', 'reject'),
  inspector: option.expression,
  tags: option.tags,
  ...RULE_OPTIONS,
  ...LIMIT_OPTIONS,
};

export type ValidatorOptions = OptionsOf<typeof VALIDATOR_OPTIONS>;
