/** A NestJS application. */
export interface NestApp {
  getHttpAdapter(): { getInstance(): unknown };
}

export function isNestApp(app: unknown): app is NestApp {
  return typeof (app as Partial<NestApp> | undefined)?.getHttpAdapter === 'function';
}

/** What `setGlobalPrefix` was given, as a path. Nest mounts nothing for it, and has no public way to read it. */
export function globalPrefixOf(app: NestApp): string {
  const prefix = (app as NestApp & { config: { getGlobalPrefix(): string } }).config.getGlobalPrefix();
  return prefix === '' || prefix.startsWith('/') ? prefix : `/${prefix}`;
}
