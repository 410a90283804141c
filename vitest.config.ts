import { defineConfig } from "vitest/config";

const slowSuites = ["servers", "runtimes", "package"];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["packages/*/src/**/*.test.ts", "test/**/*.test.ts"],
          exclude: ["**/node_modules/**", "test/released/**", ...slowSuites.map((name) => `test/${name}/**`)],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        test: {
          name: "released",
          include: ["test/released/*.test.ts"],
          globalSetup: "test/released/support/build-release.ts",
          // Node loads both builds itself, as it does for a user.
          server: { deps: { external: [/\/dist\//] } },
          isolate: false,
          testTimeout: 300_000,
        },
      },
      ...slowSuites.map((name) => ({
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          fileParallelism: false,
          testTimeout: 300_000,
          hookTimeout: 600_000,
        },
      })),
    ],
  },
});
