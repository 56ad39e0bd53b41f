import { RequestMethod, type Type, VERSION_NEUTRAL, VersioningType } from '@nestjs/common';
import {
  HOST_METADATA,
  METHOD_METADATA,
  MODULE_PATH,
  PATH_METADATA,
  VERSION_METADATA,
} from '@nestjs/common/constants.js';
import { type ApplicationConfig, MetadataScanner, type ModulesContainer } from '@nestjs/core';
import { RoutePathFactory } from '@nestjs/core/router/route-path-factory.js';
import type { HostRoute } from './overlap.js';

type PathParts = Parameters<RoutePathFactory['create']>[0];
type Version = PathParts['methodVersion'];
type Method = (...parameters: unknown[]) => unknown;

export interface RouteMethod {
  name: string;
  method: string;
  /** Relative to the controller's. */
  paths: string[];
}

/** A controller of this application, before Nest has registered its routes. */
export interface FoundController {
  type: Type;
  modulePath: string | undefined;
  remove(): void;
  /** Gives it other paths in this application only. Another one in the same process may use the same class. */
  move(path: string, methods: readonly RouteMethod[]): void;
}

/** In the order in which Nest registers them. */
export function findControllers(modules: ModulesContainer): FoundController[] {
  return [...modules.values()].flatMap(({ controllers, metatype: module }) =>
    [...controllers].map(([token, wrapper]) => ({
      type: wrapper.metatype as Type,
      modulePath: read<string>(MODULE_PATH + modules.applicationId, module) ?? read<string>(MODULE_PATH, module),
      remove: () => void controllers.delete(token),
      move(path, methods) {
        const moved = subclassWithPaths(this.type, path, methods);
        wrapper.metatype = moved;
        Object.setPrototypeOf(wrapper.instance, moved.prototype as object);
      },
    })),
  );
}

export function routeMethodsOf(type: Type): RouteMethod[] {
  return new MetadataScanner().getAllMethodNames(type.prototype as object).flatMap((name) => {
    const paths = read<string | string[]>(PATH_METADATA, methodOf(type, name));
    const method = RequestMethod[read<RequestMethod>(METHOD_METADATA, methodOf(type, name)) ?? RequestMethod.GET];
    return paths === undefined ? [] : [{ name, method, paths: [paths].flat() }];
  });
}

export function hostRoutesOf(controller: FoundController, config: ApplicationConfig): Omit<HostRoute, 'isEarlier'>[] {
  const { type, modulePath } = controller;
  const versioningOptions = config.getVersioning();
  const controllerVersion: Version = read<Version>(VERSION_METADATA, type) ?? versioningOptions?.defaultVersion;
  const shared: PathParts = {
    globalPrefix: config.getGlobalPrefix(),
    modulePath,
    controllerVersion,
    versioningOptions,
  };
  const factory = new RoutePathFactory(config);
  const roots = [read<string | string[]>(PATH_METADATA, type) ?? []].flat();

  return routeMethodsOf(type).flatMap(({ name, method, paths }) => {
    const methodVersion = read<Version>(VERSION_METADATA, methodOf(type, name));
    const versions = [methodVersion ?? controllerVersion ?? VERSION_NEUTRAL].flat();
    const needsHeader =
      !!versioningOptions && versioningOptions.type !== VersioningType.URI && !versions.includes(VERSION_NEUTRAL);
    const isConditional = needsHeader || read(HOST_METADATA, type) !== undefined;
    const verb = RequestMethod[method as keyof typeof RequestMethod];
    return roots
      .flatMap((ctrlPath) => paths.map((methodPath): PathParts => ({ ...shared, ctrlPath, methodPath, methodVersion })))
      .flatMap((metadata) => factory.create(metadata, verb))
      .map((path) => ({ method, path, name: `${type.name}.${name}`, isConditional }));
  });
}

function subclassWithPaths(type: Type, path: string, methods: readonly RouteMethod[]): Type {
  const moved = Object.defineProperty(class extends type {}, 'name', { value: type.name });
  Reflect.defineMetadata(PATH_METADATA, path, moved);
  for (const { name, paths } of methods) {
    const original = methodOf(type, name);
    const override = function (this: unknown, ...parameters: unknown[]): unknown {
      return original.apply(this, parameters);
    };
    for (const key of Reflect.getMetadataKeys(original) as string[]) {
      Reflect.defineMetadata(key, key === PATH_METADATA ? paths : read(key, original), override);
    }
    Object.defineProperty(moved.prototype, name, { value: Object.defineProperty(override, 'name', { value: name }) });
  }
  return moved;
}

function methodOf(type: Type, name: string): Method {
  return (type.prototype as Record<string, Method>)[name]!;
}

function read<Value>(key: string, target: object): Value | undefined {
  return Reflect.getMetadata(key, target) as Value | undefined;
}
