import { existsSync } from 'node:fs';
import { loadEnvironment } from '../../../platform/settings/environment.js';
import { readSettings } from '../../../platform/settings/read-settings.js';
import { SettingsError, SettingsReader } from '../../../platform/settings/settings-reader.js';
import type { Settings } from '../../../platform/settings/settings.js';
import { checkToken } from './applications.js';
import { checkDatabase, skipStored } from './database.js';
import { type Finding, finding } from './finding.js';
import { checkClock, checkRiskySettings, type Observed } from './setup.js';
import { checkUrls } from './urls.js';

/** Runs every check that can be run. It only reads, and what it returns holds no secret. */
export async function diagnose(): Promise<Finding[]> {
  const { settings, read, faults } = readWithFaults();
  const ofSettings = faults.map((fault) => finding('settings', 'failed', `${fault}.`));
  if (existsSync('.env.txt') && !existsSync('.env')) {
    ofSettings.push(finding('settings', 'warning', '.env.txt is not read. Rename it to .env.'));
  }
  if (!settings) return ofSettings;
  if (faults.length === 0) ofSettings.unshift(finding('settings', 'ok', `Complete, for the role ${settings.role}.`));

  // A setting that is faulty has its default, which is not what the user meant to have checked.
  const isFaulty = (name: string): boolean => read?.isInvalidUrl(name) === true;
  const applications = [...settings.applications.values()];
  const observed: Observed = { modes: new Map(), clocks: {} };
  const ofTokens = isFaulty('MP_API_URL')
    ? [finding('token', 'skipped', 'This check needs MP_API_URL.')]
    : await Promise.all(applications.map((app) => checkToken(app, settings, observed)));
  const ofDatabase = isFaulty('DATABASE_URL')
    ? [finding('database', 'skipped', 'This check needs DATABASE_URL.'), ...skipStored()]
    : await checkDatabase(settings, observed);
  const findings = [
    ...ofSettings,
    ...checkRiskySettings(settings, observed),
    ...ofTokens,
    ...(await checkUrls(settings, observed.mount)),
    ...ofDatabase,
    checkClock(observed),
  ];
  return findings.map((found) => ({ ...found, detail: settings.mask(found.detail) }));
}

function readWithFaults(): { settings?: Settings; read?: SettingsReader; faults: readonly string[] } {
  let settings: Settings | undefined;
  let read: SettingsReader | undefined;
  try {
    read = new SettingsReader(loadEnvironment());
    settings = readSettings(read, {});
    read.integer('PORT', undefined, { min: 0, max: 65_535, fallback: 0 });
    read.throwIfFaulty();
    return { settings, read, faults: [] };
  } catch (error) {
    if (error instanceof SettingsError) return { settings, read, faults: error.faults };
    throw error;
  }
}
