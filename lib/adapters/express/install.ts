import type { Application, Request, Response } from 'express';
import { invalidOption } from '../../engine/model/errors.js';
import type { PageOptions } from '../http/options.js';
import type { PageRenderer } from '../http/page-renderer.js';
import type { PageRequest } from '../http/page.js';
import { filledPrefix, urlPathOf } from '../http/urls.js';
import { fromNodeRequest } from '../node/request.js';
import { modelOf, splitViewOptions } from './model.js';
import { callBackWith, passError, send, textForApp, type Callback } from './send.js';
import { rendersName, type ViewClass } from './views.js';

type Method = (this: unknown, ...args: unknown[]) => void;

const INSTALLATION = Symbol('tilework');

/** Each response by its `res.locals`, which is all that Express hands an engine. */
export const RESPONSES_BY_LOCALS = new WeakMap<object, Response>();

/** Sub-apps inherit the installation with the prototype of their responses. */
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
    readonly renderer: PageRenderer<Request>,
    /** The pattern that all of the app's routes start with. */
    private readonly routePrefix?: () => string,
  ) {}

  install(): void {
    this.#replaceViewClass();
    this.#replaceAppRender();
    this.#replaceResponseRender();
    this.#recordMountPaths();
  }

  /** As a request enters the app, `baseUrl` is its mount path. Later it also has the paths of routers. */
  #recordMountPaths(): void {
    // `app.mountpath` would not do, since it is a pattern.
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

  pageRequestOf(res: Response, req: Request = res.req): PageRequest<Request> {
    return fromNodeRequest(req, res, req, res, req.originalUrl, req as object, this.#mountPathOf(req));
  }

  /** Sends the error page if there is one and nothing has been sent yet, or else passes the error on. */
  fail(res: Response, error: unknown, next: (error: unknown) => void, pageOptions?: PageOptions): void {
    const { renderer } = this;
    if (!renderer.hasErrorPage || res.headersSent) return passError(res, error, next);
    try {
      const page = renderer.errorPage(error, this.pageRequestOf(res), pageOptions);
      if (page) return void send(res, page);
    } catch (thrown) {
      // The option `nonce` is the app's function. The first error has been reported by now.
      return passError(res, thrown, next);
    }
    passError(res, error, next);
  }

  #mountPathOf(req: Request): string {
    const mountPath = this.#mountPaths.get(req) ?? '';
    const prefix = this.routePrefix?.();
    return prefix ? mountPath + filledPrefix(prefix, urlPathOf(req.originalUrl).slice(mountPath.length)) : mountPath;
  }

  #replaceViewClass(): void {
    const { app, renderer } = this;
    const installed: ViewClass = app.get('view');
    const OtherView = installed.replaced ?? installed;

    class TilesView {
      static readonly replaced = OtherView;

      constructor(
        readonly path: string,
        options: object,
      ) {
        if (!rendersName(renderer.tiles, app, path, undefined, false)) return new OtherView(path, options) as TilesView;
      }

      render(options: object, callback: Callback): void {
        const text = renderer.whenReady(() => renderer.text(this.path, splitViewOptions(options).model));
        callBackWith(text, callback);
      }
    }
    app.set('view', TilesView);
  }

  /** Express's own would flatten the model, and keep a view for ever for each name that a pattern matches. */
  #replaceAppRender(): void {
    const { app, renderer } = this;
    const render = app.render as Method;
    const renderView = (name: string, model: object | undefined, callback: Callback): void => {
      renderer
        .whenReady(async () => {
          if (!rendersName(renderer.tiles, app, name, undefined, false))
            return render.call(app, name, model ?? {}, callback);
          callBackWith(renderer.text(name, modelOf(app, undefined, model)), callback);
        })
        .catch((error) => process.nextTick(callback, error));
    };
    app.render = ((name: string, modelOrCallback: object | Callback | undefined, callback: Callback): void => {
      if (typeof modelOrCallback === 'function') renderView(name, undefined, modelOrCallback as Callback);
      else renderView(name, modelOrCallback, callback);
    }) as Application['render'];
  }

  #replaceResponseRender(): void {
    const prototype = (this.app as unknown as { response: object }).response;
    const ownRender = Object.getOwnPropertyDescriptor(prototype, 'render')?.value as Method | undefined;
    const render = this.#render.bind(this);
    const isNearest = (res: Response): boolean => installationOf(res) === this;
    Object.assign(prototype, {
      [INSTALLATION]: this,
      render(this: Response, name: string, ...rest: unknown[]): void {
        const callback = rest.find((each) => typeof each === 'function') as Callback | undefined;
        const [model, pageOptions] = rest.map((each) => (each === callback ? undefined : (each ?? undefined)));
        // Mounting changes the prototype, so it is looked up only now.
        const renderOtherwise = (done = callback): void =>
          (ownRender ?? Object.getPrototypeOf(prototype).render).call(this, name, model, done);
        if (isNearest(this)) render(this, name, model as object, pageOptions as PageOptions, callback, renderOtherwise);
        else renderOtherwise();
      },
    });
  }

  #render(
    res: Response,
    name: string,
    given: object | undefined,
    pageOptions: PageOptions | undefined,
    callback: Callback | undefined,
    renderOtherwise: (callback?: Callback) => void,
  ): void {
    const { renderer } = this;
    const { req } = res;
    // Express gives each request a shape of its own, so every property that is read from one costs a slow lookup.
    const { app } = req;
    const next = (error: unknown): void => passToRouter(req, error);
    const fail = (error: unknown): void => this.fail(res, error, next, pageOptions);
    renderer
      .whenReady(async () => {
        // No header selects a fragment of the text that a callback gets.
        const options = callback ? { ...pageOptions, targets: false } : pageOptions;
        const plan = renderer.plan(this.pageRequestOf(res, req), options);
        if (!rendersName(renderer.tiles, app, name, plan.options, app !== this.app)) {
          RESPONSES_BY_LOCALS.set(res.locals, res);
          if (callback || !renderer.hasErrorPage) return renderOtherwise();
          // The file may be a template of `engine`, whose error Express would pass straight on.
          return renderOtherwise((error, html) => (error ? fail(error) : res.send(html)));
        }
        const model = modelOf(app, res.locals, given);
        if (!callback) return send(res, await renderer.page(name, model, plan));
        callBackWith(textForApp(res, plan, renderer.text(name, model, plan.options)), callback, next);
      })
      .catch((error) => (callback ? callBackWith(Promise.reject(error), callback, next) : fail(error)));
  }
}

/** The router sets `req.next` before any handler runs. Outside a router, nothing can handle the error. */
function passToRouter(req: Request, error: unknown): void {
  if (!req.next) throw error;
  req.next(error);
}
