import { defineConfig } from 'vitest/config';

// No test may reach AWS: clients get dummy credentials and a closed loopback port unless a test starts a server.
const env = {
  AWS_ACCESS_KEY_ID: 'testing',
  AWS_SECRET_ACCESS_KEY: 'testing',
  AWS_REGION: 'us-east-1',
  AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
  AWS_EC2_METADATA_DISABLED: 'true',
  CDK_DISABLE_CLI_TELEMETRY: 'true',
};

const NEEDS_TOOLS = ['aws', 'browser', 'package'];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          env,
          include: ['test/**/*.test.ts'],
          exclude: NEEDS_TOOLS.map((name) => `test/${name}/**`),
          // By default one core stays idle, which is half of a small machine.
          maxWorkers: '100%',
          testTimeout: 180_000,
          hookTimeout: 180_000,
        },
      },
      ...NEEDS_TOOLS.map((name) => ({
        test: {
          name,
          env,
          include: [`test/${name}/**/*.test.ts`],
          fileParallelism: false,
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      })),
    ],
  },
});
