export interface Labels {
  radio?: string;
  mode?: string;
  antenna?: string;
  channel?: string;
  /** Rows of different radios that share this name transmit together. */
  group?: string;
}

/** What a row's labels say about it, in one spelling, so that `11AC VHT40` equals `IEEE 802.11ac 40MHz`. */
export interface Traits {
  technology?: string;
  /** A Wi-Fi band (`2.4`, `5`, `6`) or a cellular one (`B2`, `850`). */
  band?: string;
  standard?: string;
  bandwidth?: string;
  rate?: string;
  streams?: string;
  modulation?: string;
  scheme?: string;
  /** Sorted and joined by `+`. */
  antennas?: string;
  chains?: string;
  /** A number, or `low`, `mid` or `high`. */
  channel?: string;
  frequencyMHz?: number;
  /** The words that none of the above explains. */
  words: readonly string[];
  key: string;
}
