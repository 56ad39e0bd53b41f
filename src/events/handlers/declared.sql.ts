// In these conditions `e` is an event, and `declared` a row of `recibo.handler_declarations`.

export const TYPE_IS_DECLARED = `declared.type IN (e.type, e.kind || '.*', '*')`;

export function modeIsDeclared(installationMode: string): string {
  return `declared.mode = e.mode AND (NOT declared.by_default OR e.mode = ${installationMode})`;
}
