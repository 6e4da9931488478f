interface NodeModules {
  'fs/promises': typeof import('node:fs/promises');
  os: typeof import('node:os');
  path: typeof import('node:path');
  worker_threads: typeof import('node:worker_threads');
}

export const IN_NODE = typeof process === 'object' && process.versions?.node !== undefined;

/** The name is made at run time so that no bundler follows it: the library bundles for a browser, where these go unused. */
export function nodeModule<Name extends keyof NodeModules>(name: Name): Promise<NodeModules[Name]> {
  const specifier = ['node', name].join(':');
  // The first import() of a script takes several milliseconds. Node has had the quicker way since 20.16.
  const loaded = process.getBuiltinModule?.(specifier) as NodeModules[Name] | undefined;
  if (loaded) return Promise.resolve(loaded);
  return import(/* webpackIgnore: true */ /* @vite-ignore */ specifier) as Promise<NodeModules[Name]>;
}
