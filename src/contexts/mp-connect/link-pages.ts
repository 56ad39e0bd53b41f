import type { LinkOutcome } from './link-flow.js';

type Language = 'en' | 'pt' | 'es';

/** Fixed texts: nothing that the request says reaches the page. */
const TEXTS: Record<Language, Record<LinkOutcome, [title: string, text: string]>> = {
  en: {
    connected: ['Your account is connected', 'You can close this page.'],
    denied: ['Your account was not connected', 'The authorization was not given. Ask for a new link to try again.'],
    stale: ['This link no longer works', 'It has expired or was already used. Ask for a new link to try again.'],
    refused: [
      'Your account was not connected',
      'Mercado Pago did not accept the authorization. Ask for a new link to try again.',
    ],
    unavailable: ['Your account is not connected yet', 'Something failed on our side. Load this page again shortly.'],
  },
  pt: {
    connected: ['Sua conta está conectada', 'Você pode fechar esta página.'],
    denied: ['Sua conta não foi conectada', 'A autorização não foi concedida. Peça um novo link para tentar de novo.'],
    stale: ['Este link não funciona mais', 'Ele expirou ou já foi usado. Peça um novo link para tentar de novo.'],
    refused: [
      'Sua conta não foi conectada',
      'O Mercado Pago não aceitou a autorização. Peça um novo link para tentar de novo.',
    ],
    unavailable: [
      'Sua conta ainda não está conectada',
      'Algo falhou do nosso lado. Recarregue esta página em instantes.',
    ],
  },
  es: {
    connected: ['Tu cuenta está conectada', 'Puedes cerrar esta página.'],
    denied: ['Tu cuenta no se conectó', 'No se otorgó la autorización. Pide un nuevo enlace para intentarlo otra vez.'],
    stale: ['Este enlace ya no funciona', 'Venció o ya se usó. Pide un nuevo enlace para intentarlo otra vez.'],
    refused: [
      'Tu cuenta no se conectó',
      'Mercado Pago no aceptó la autorización. Pide un nuevo enlace para intentarlo otra vez.',
    ],
    unavailable: [
      'Tu cuenta aún no está conectada',
      'Algo falló de nuestro lado. Vuelve a cargar esta página en un momento.',
    ],
  },
};

/** A browser lists its languages in the order of preference. */
export function linkPage(outcome: LinkOutcome, acceptLanguage = ''): string {
  const language = (/(?:^|,)\s*(en|pt|es)\b/.exec(acceptLanguage.toLowerCase())?.[1] ?? 'en') as Language;
  const [title, text] = TEXTS[language][outcome];
  return `<!doctype html>
<html lang="${language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<h1>${title}</h1>
<p>${text}</p>
</html>
`;
}
