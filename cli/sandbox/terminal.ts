import type { Telemetry } from '../../shared/live/telemetry.ts';

export function terminalTelemetry(): Telemetry {
  const showErrors = (_: string, value: unknown): unknown => (value instanceof Error ? String(value) : value);
  const print = (level: string) => (message: string, details: object) =>
    console.error(`${level}: ${message} ${JSON.stringify(details, showErrors)}`);
  return { log: { info: () => {}, warn: print('warning'), error: print('error') }, measure: () => {} };
}
