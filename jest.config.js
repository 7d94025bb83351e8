export default {
  roots: ["test", "src"],
  // `npm run test:slow` asks for the files named *.slow.ts in place of these.
  testRegex: "\\.test\\.ts$",
  testTimeout: 120_000,
  extensionsToTreatAsEsm: [".ts"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: { "\\.ts$": "./test/transform.js" },
  maxWorkers: 2,
};
