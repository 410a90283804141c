import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { RELEASES } from "./test/released/support/build-release.ts";

/** Tests that take seconds each. `*.slow.test.ts` marks one wherever it lives. */
const SLOW = [
  "{packages/*/src,test}/**/*.slow.test.ts",
  "test/faults/**/*.test.ts",
  "test/books-memory.test.ts",
  "test/surface/*bundles.test.ts",
  "packages/research/src/identity/merged-repeats.test.ts",
  // These start dozens of processes.
  "test/command/{books,engines,network}.test.ts",
  "packages/node-adapter/src/{cookies/file-store,proxy/through-proxy}.test.ts",
];

/** Folders of test/ whose suites need other programs, and run one file at a time. */
const WITH_PROGRAMS = ["servers", "runtimes", "package"];

const NOT_UNIT = ["**/node_modules/**", ...["released", ...WITH_PROGRAMS].map((name) => `test/${name}/**`)];

/** Node loads the built packages itself, as it does for a user. */
const server = { deps: { external: [/\/dist\//] } };

// Node parses these certificates whenever it starts, which can triple the cost of a spawned command. Loopback needs none.
const env = { NODE_EXTRA_CA_CERTS: "" };

export default defineConfig({
  test: {
    // The default leaves a core idle, and these tests often wait for a socket or a process.
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          name: "unit",
          include: ["packages/*/src/**/*.test.ts", "test/**/*.test.ts"],
          exclude: [...NOT_UNIT, ...SLOW],
          // A process for each file would cost more than the tests do.
          isolate: false,
          setupFiles: "test/support/fresh-state.ts",
          server,
          env,
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      { test: { name: "slow", include: SLOW, exclude: NOT_UNIT, env, testTimeout: 300_000, hookTimeout: 300_000 } },
      ...Object.keys(RELEASES).map((release) => ({
        test: {
          name: `released-${release}`,
          provide: { release },
          include: ["test/released/*.test.ts"],
          globalSetup: "test/released/support/build-release.ts",
          isolate: false,
          server,
          env,
          testTimeout: 300_000,
        },
      })),
      ...WITH_PROGRAMS.map((name) => ({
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
