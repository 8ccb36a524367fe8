import { relative, sep } from 'node:path';
import type { Application, Request, RequestHandler, Response } from 'express';
import { invalidOption } from '../engine/model/errors.js';
import type { Container } from '../index.js';
import { Installation, installationOf, RESPONSES_BY_LOCALS } from './express/install.js';
import { modelOf, splitViewOptions } from './express/model.js';
import { globalPrefixOf, isNestApp, type NestApp } from './express/nest.js';
import { callBackWith, passError, send, textForApp, type Callback } from './express/send.js';
import { Dispatcher, type DispatchOptions } from './http/dispatch.js';
import type { HttpOptions, PageOptions } from './http/options.js';
import { PageRenderer } from './http/page-renderer.js';
import { Decorator, type DecorateOptions } from './node/decorate.js';
import { intercept, setNotModified } from './node/intercept.js';

export type { HttpOptions, PageOptions };

declare module 'express-serve-static-core' {
  interface Response {
    render(
      name: string,
      model: object | undefined,
      options: PageOptions,
      callback?: (error: Error, html: string) => void,
    ): void;
  }
}

/** Makes `res.render` and `app.render` render the container's pages. Other engines keep their views. */
export function useTiles(app: Application | NestApp, tiles: Container, options?: HttpOptions<Request, Response>): void {
  const express = (isNestApp(app) ? app.getHttpAdapter().getInstance() : app) as Application;
  if (typeof express?.render !== 'function' || !('response' in express))
    throw invalidOption(
      'This is not an Express app',
      'Call useTiles(app, tiles) with an Express app, or with a NestJS app that runs on Express.',
    );
  const prefix = isNestApp(app) ? () => globalPrefixOf(app) : undefined;
  new Installation(express, new PageRenderer(tiles, options), prefix).install();
}

/** For `app.engine`, to render template files. It sees the request only in an app that also has `useTiles`. */
export function engine(tiles: Container): (file: string, options: object, callback: Callback) => void {
  const renderer = new PageRenderer(tiles);
  return (file, options, callback) => {
    const { model, views, locals } = splitViewOptions(options);
    const res = locals && RESPONSES_BY_LOCALS.get(locals);
    const text = renderer.whenReady(() => {
      const path = templatePathOf(tiles, views, file);
      if (!res) return tiles.renderTemplate(path, model);
      const installation = installationOf(res);
      const plan = installation.renderer.plan(installation.pageRequestOf(res), { targets: false });
      return textForApp(res, plan, tiles.renderTemplate(path, model, plan.options));
    });
    callBackWith(text, callback, res?.req.next);
  };
}

/** A file's path in the container, whose root is the views folder or one above it. */
function templatePathOf(tiles: Container, views: readonly string[], file: string): string {
  const inViews = views.map((root) => relative(root, file).split(sep)).filter(([first]) => first !== '..');
  const tails = file.split(sep).map((_, index, parts) => parts.slice(index + 1));
  const fromAbove = tails.filter(({ length }) => length > (inViews[0]?.length ?? 0));
  const paths = [...inViews, ...fromAbove].map((parts) => `/${parts.join('/')}`);
  // If there is no such template, the render's error names the likeliest path.
  return paths.find((path) => tiles.hasTemplate(path)) ?? paths[0] ?? file;
}

/** Middleware that serves pages by URL. */
export function dispatch(options: DispatchOptions): RequestHandler {
  const dispatcher = new Dispatcher(options);
  return (req, res, next) => {
    const name = dispatcher.nameOf(req.method, req.path);
    if (name === undefined) return next();
    const installation = installationOf(res);
    dispatcher
      .page(installation.renderer, installation.pageRequestOf(res), name, modelOf(req.app, res.locals, undefined))
      .then((page) => (page ? send(res, page) : next()))
      .catch((error) => passError(res, error, next));
  };
}

/** Middleware that wraps the HTML of later handlers in a definition. */
export function decorate(options: DecorateOptions<Request>): RequestHandler {
  const decorator = new Decorator(options);
  return (req, res, next) => {
    const installation = installationOf(res);
    const { app } = req;
    const showConditions = decorator.hideConditions(req, req, res);
    intercept(res, {
      chooseLayout: () => decorator.layoutOf(req, req, res, req.method !== 'HEAD'),
      isFresh: () => showConditions() && req.fresh,
      async rewrite(layout, bytes) {
        const model = modelOf(app, res.locals, undefined);
        const pageRequest = installation.pageRequestOf(res);
        const body = await decorator.wrap(installation.renderer, pageRequest, res, layout, bytes, model);
        const etag: string | undefined = app.get('etag fn')?.(body);
        if (etag) res.setHeader('ETag', etag);
        showConditions();
        if (req.fresh) setNotModified(res);
        return body;
      },
      onError: (error) => installation.fail(res, error, next),
    });
    next();
  };
}
