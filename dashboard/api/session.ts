import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Client } from './client.js';
import type { Installation } from './shapes.js';

export const ClientContext = createContext<Client>(undefined!);
export const InstallationContext = createContext<Installation>(undefined!);

export const useClient = (): Client => useContext(ClientContext);
export const useInstallation = (): Installation => useContext(InstallationContext);

/** False for a read-only token or login. */
export const useCanChange = (): boolean => useInstallation().access === 'full';
