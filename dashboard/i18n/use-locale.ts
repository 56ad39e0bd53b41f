import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Locale } from './locale.js';

export const LocaleContext = createContext<Locale>(undefined!);

export const useLocale = (): Locale => useContext(LocaleContext);
