/** The package's version. A schedule that skips unchanged datasets re-evaluates them when this changes. */
export const ENGINE_VERSION = '0.3.0';
