const shared = {
  testEnvironment: '<rootDir>/fixtures/harness/environment.js',
  setupFiles: ['<rootDir>/fixtures/harness/seed.js'],
  modulePathIgnorePatterns: ['<rootDir>/fixtures/.scratch', '<rootDir>/fixtures/projects'],
};

/** The executed cases, compiled with one variant of Babel's settings. */
const cases = (variant) => ({
  ...shared,
  displayName: variant,
  testMatch: ['<rootDir>/fixtures/cases/**/*.case.ts?(x)'],
  transform: { '\\.[cm]?tsx?$': ['<rootDir>/fixtures/harness/transformer.js', { variant }] },
});

module.exports = {
  testTimeout: 300_000,
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['<rootDir>/{packages/*,fixtures}/test/**/*.test.js'],
      transform: {},
    },
    cases('modern'),
    cases('legacy'),
  ],
};
