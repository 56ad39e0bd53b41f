import { applyDecorators, BadRequestException, createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { plainToInstance, Transform } from 'class-transformer';
import { IsBoolean, IsDate, Matches, ValidateBy, ValidateIf, validateSync } from 'class-validator';
import { isDay } from '../values/days.js';
import { isObject } from '../values/json.js';
import { parseInstant } from '../values/time.js';
import { withSellerId } from './seller-aliases.js';

type Source = 'query' | 'params' | 'body';
type Shape = new () => object;

const input = createParamDecorator(({ source, shape }: { source: Source; shape: Shape }, context: ExecutionContext) =>
  validated(shape, withSellerId(context.switchToHttp().getRequest(), source) ?? {}),
);

const INPUTS = 'recibo:inputs';

/**
 * A part of the request, checked against a class with class-validator's decorators. A fault or an unknown field gets 400.
 * Unlike `@Query()`, it is not touched by the host's global pipes.
 */
export function Input(source: 'query' | 'params' | 'body', shape: new () => object): ParameterDecorator {
  return (target, name, index) => {
    Reflect.defineMetadata(INPUTS, { ...inputsOf(target, name!), [source]: shape }, target, name!);
    input({ source, shape })(target, name, index);
  };
}

/** The classes that a route's method gave to `Input`. */
export function inputsOf(prototype: object, method: string | symbol): Partial<Record<Source, Shape>> {
  return (Reflect.getMetadata(INPUTS, prototype, method) as object | undefined) ?? {};
}

/** An unknown field is refused: a misspelt filter would otherwise respond as if there were none. */
export function validated<Value extends object>(shape: new () => Value, given: unknown): Value {
  if (!isObject(given)) throw new BadRequestException('The body must be a JSON object');
  const value = plainToInstance(shape, { ...given });
  const faults = validateSync(value, { whitelist: true, forbidNonWhitelisted: true, stopAtFirstError: true });
  if (faults.length === 0) return value;
  throw new BadRequestException(faults.flatMap(({ constraints = {} }) => Object.values(constraints)).join('; '));
}

/** Like `@IsOptional()`, but null is still checked. */
export function Optional(): PropertyDecorator {
  return ValidateIf((_input, value) => value !== undefined);
}

export function IsText(): PropertyDecorator {
  // oxlint-disable-next-line no-control-regex
  return Matches(/^[^\u0000\p{Surrogate}]{1,512}$/u, { message: '$property must be one text of 1 to 512 characters' });
}

/** One of our own row ids, or a cursor. */
export function IsSerial(message = '$property must be a whole number'): PropertyDecorator {
  return Matches(/^\d{1,18}$/, { message });
}

const NOT_A_TIME = { message: '$property must be a date, or a time with its zone: 2026-01-31T09:00:00Z' };

export function IsInstant(): PropertyDecorator {
  return applyDecorators(
    Transform(({ value }) => readInstant(value)),
    IsDate(NOT_A_TIME),
  );
}

/** `true` or `false` in a query. */
export function IsFlag(): PropertyDecorator {
  return applyDecorators(
    Transform(({ value }: { value: unknown }) => (value === 'true' || value === 'false' ? value === 'true' : value)),
    IsBoolean({ message: '$property must be true or false' }),
  );
}

export function IsDay(): PropertyDecorator {
  const validate = (value: unknown): boolean => typeof value === 'string' && isDay(value);
  return ValidateBy({ name: 'isDay', validator: { validate } }, { message: '$property must be a date: 2026-01-31' });
}

export function IsMonth(): PropertyDecorator {
  return Matches(/^\d{4}-(0[1-9]|1[0-2])$/, { message: '$property must be a year and a month, such as 2026-11' });
}

/** Leaves a date as its text, for a route that has a time zone to read it in. */
export function IsDayOrInstant(): PropertyDecorator {
  const validate = (value: unknown): boolean => readInstant(value) instanceof Date;
  return applyDecorators(
    Transform(({ value }: { value: unknown }) =>
      typeof value === 'string' && isDay(value) ? value : readInstant(value),
    ),
    ValidateBy({ name: 'isDayOrInstant', validator: { validate } }, NOT_A_TIME),
  );
}

/** A "+" that was put in a URL unencoded arrives as a space. */
function readInstant(value: unknown): unknown {
  return typeof value === 'string' ? (parseInstant(value.replace(/ (?=\d\d:\d\d$)/, '+')) ?? value) : value;
}
