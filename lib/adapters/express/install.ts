import type { Application, Request, Response } from 'express';
import { invalidOption } from '../http/errors.js';
import { HTML_TYPE } from '../http/headers.js';
import { filledPrefix, pathOf } from '../http/mount.js';
import type { PageOptions } from '../http/options.js';
import type { Page, Pages, Visit } from '../http/pages.js';
import { breakResponse, isDeparture } from '../node/connection.js';
import { addVary, noteRendered, pump, setHeaders } from '../node/send.js';
import { visitOf } from '../node/visit.js';
import { modelOf, unmerged } from './model.js';
import { isOurs, settle, type Callback, type ViewClass } from './views.js';

type Method = (this: unknown, ...args: unknown[]) => void;

const INSTALLATION = Symbol('tilework');

/** Of the `res.locals` that Express hands an engine, the response that they belong to. */
export const RESPONSES = new WeakMap<object, Response>();

/** Sub-apps inherit it with the prototype of their responses. */
export function installationOf(res: Response): Installation {
  const found = (res as { [INSTALLATION]?: Installation })[INSTALLATION];
  if (found) return found;
  throw invalidOption('This app has no container', 'Call useTiles(app, tiles) first.');
}

/** A container in an Express app. */
export class Installation {
  readonly #mountPaths = new WeakMap<Request, string>();

  constructor(
    private readonly app: Application,
    readonly pages: Pages<Request>,
    /** The pattern that all of the app's routes start with. */
    private readonly routePrefix?: () => string,
  ) {}

  install(): void {
    this.#installView();
    this.#installResponse();
    // Later on, `baseUrl` also holds the paths of routers, and `mountpath` is a pattern.
    const handler = this.app as unknown as { handle: Method };
    const { handle } = handler;
    handler.handle = (req, res, next) => {
      const { baseUrl } = req as Request;
      if (!baseUrl) return handle.call(handler, req, res, next);
      this.#mountPaths.set(req as Request, baseUrl);
      // A request that this app passes on may come to it again, at another path.
      const leave = (error: unknown): void => {
        this.#mountPaths.delete(req as Request);
        (next as Method)(error);
      };
      handle.call(handler, req, res, next ? leave : undefined);
    };
  }

  visit(res: Response, req = res.req): Visit<Request> {
    return visitOf(req, req, res, req.originalUrl, req as object, this.#mountPathOf(req));
  }

  #mountPathOf(req: Request): string {
    const mountPath = this.#mountPaths.get(req) ?? '';
    const prefix = this.routePrefix?.();
    return prefix ? mountPath + filledPrefix(prefix, pathOf(req.originalUrl).slice(mountPath.length)) : mountPath;
  }

  #installView(): void {
    const { app, pages } = this;
    const installed: ViewClass = app.get('view');
    const Other = installed.replaced ?? installed;

    class TilesView {
      static readonly replaced = Other;

      constructor(
        readonly path: string,
        options: object,
      ) {
        if (!isOurs(pages.tiles, app, path, undefined, false)) return new Other(path, options) as TilesView;
      }

      render(options: object, callback: Callback): void {
        settle(
          pages.whenReady(() => pages.text(this.path, unmerged(options).model)),
          callback,
        );
      }
    }
    app.set('view', TilesView);

    // Express would flatten the model, and keep a view for ever for each name that a pattern matches.
    const render = app.render as Method;
    app.render = ((name: string, given?: object | Callback, last?: Callback): void => {
      const [model, callback] = typeof given === 'function' ? [undefined, given as Callback] : [given, last!];
      pages
        .whenReady(async () => {
          if (!isOurs(pages.tiles, app, name, undefined, false)) return render.call(app, name, model ?? {}, callback);
          settle(pages.text(name, modelOf(app, undefined, model)), callback);
        })
        .catch((error) => process.nextTick(callback, error));
    }) as Application['render'];
  }

  #installResponse(): void {
    const prototype = (this.app as unknown as { response: object }).response;
    const own = Object.getOwnPropertyDescriptor(prototype, 'render')?.value as Method | undefined;
    const render = this.#render.bind(this);
    const isNearest = (res: Response): boolean => installationOf(res) === this;
    Object.assign(prototype, {
      [INSTALLATION]: this,
      render(this: Response, name: string, ...rest: unknown[]): void {
        const callback = rest.find((each) => typeof each === 'function') as Callback | undefined;
        const [model, call] = rest.map((each) => (each === callback ? undefined : (each ?? undefined)));
        // Mounting changes the prototype, so it is asked only now.
        const other = (): void => (own ?? Object.getPrototypeOf(prototype).render).call(this, name, model, callback);
        if (isNearest(this)) render(this, name, model as object, call as PageOptions, callback, other);
        else other();
      },
    });
  }

  #render(
    res: Response,
    name: string,
    given: object | undefined,
    call: PageOptions | undefined,
    callback: Callback | undefined,
    other: () => void,
  ): void {
    const { pages } = this;
    const { req } = res;
    // Express gives each request a shape of its own, so every property that is read from one costs a slow lookup.
    const { app } = req;
    const next = (error: unknown): void => req.next!(error);
    pages
      .whenReady(async () => {
        const plan = pages.plan(this.visit(res, req), callback ? { ...call, targets: false } : call);
        if (!isOurs(pages.tiles, app, name, plan.options, app !== this.app)) {
          RESPONSES.set(res.locals, res);
          return other();
        }
        const model = modelOf(app, res.locals, given);
        if (!callback) return send(res, await pages.page(name, model, plan));
        settle(noted(res, plan.vary, pages.text(name, model, plan.options)), callback, next);
      })
      .catch((error) => (callback ? settle(Promise.reject(error), callback, next) : fail(res, error, next)));
  }
}

/** For text that the app may send itself. */
export async function noted(res: Response, vary: string, text: Promise<string>): Promise<string> {
  const html = await text;
  if (!res.headersSent) addVary(res, vary);
  noteRendered(res, html);
  return html;
}

export function send(res: Response, page: Page): Promise<void> | undefined {
  setHeaders(res, page, { isError: res.statusCode >= 400 }, typeof page.body === 'string' ? HTML_TYPE : undefined);
  if (page.redirect) res.status(page.redirect.status);
  if (typeof page.body === 'string') return void res.send(page.body);
  return pump(page.body, res);
}

export function fail(res: Response, error: unknown, next: (error: unknown) => void): void {
  if (isDeparture(res, error)) return;
  // An error handler might end the response, and half a page would pass for a whole one.
  if (res.headersSent && !res.writableEnded) breakResponse(res);
  next(error);
}
