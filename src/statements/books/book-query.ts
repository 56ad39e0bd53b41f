import { IsIn, Matches } from 'class-validator';
import { IsText, Optional } from '../../platform/http/input.js';

const CURRENCY = /^[A-Z]{3}$/;

export class BookQuery {
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsIn(['live', 'test']) mode?: 'live' | 'test';
  @Optional() @Matches(CURRENCY, { message: 'currency must be three capital letters, such as BRL' }) currency?: string;
}
