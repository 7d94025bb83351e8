export default {
  roots: ["test", "src"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 120_000,
  extensionsToTreatAsEsm: [".ts"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: { "\\.ts$": "./test/transform.js" },
  maxWorkers: 2,
};
