export default {
  roots: ["test", "src"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 120_000,
  extensionsToTreatAsEsm: [".ts"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: {
    "\\.ts$": [
      "ts-jest",
      {
        useESM: true,
        diagnostics: false,
        tsconfig: { target: "ES2023", module: "ESNext", isolatedModules: true, esModuleInterop: true },
      },
    ],
  },
};
