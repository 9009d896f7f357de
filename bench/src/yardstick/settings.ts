export const PARTITIONS = [0, 1, 2, 3, 4, 5, 6, 7];
export const MATCHERS = 2;

export interface YardstickSettings {
  readonly port: number;
  readonly brokerPort: number;
  readonly instruments: number;
}

export interface ServiceSettings extends YardstickSettings {
  readonly role: 'gateway' | 'matcher' | 'reader';
  /** Among those of its role. */
  readonly index: number;
}

export interface EtiLoadSettings {
  readonly port: number;
  readonly instruments: readonly { securityId: number; marketSegmentId: number }[];
  /** The yardstick has no logon. */
  readonly logon?: { sessionId: number; userId: number; password: string };
}
