export const CLEARED = 'assets:cleared';
export const RETURN_FREIGHT = 'expenses:shipping:returns';
export const PURCHASES = 'expenses:purchases';
export const TRANSFERS = 'equity:transfers';
export const RESERVED = 'assets:reserved';
export const COMPENSATION = 'income:compensation';
export const TAX = 'expenses:tax';
export const UNKNOWN = 'suspense:statement';

/**
 * - `release`: a sale's first line.
 * - `hold`: a dispute's hold when it is a debit, and the hold's return when it is a credit.
 * - `reversal`: undoes return freight when it equals it.
 * - `freight` and `loan`: no part of a sale, though they can have its id.
 */
export type Role = 'release' | 'hold' | 'reversal' | 'freight' | 'loan';

export interface LabelGroup {
  account: string;
  /** Where a debit means something else than a credit. */
  debitAccount?: string;
  role?: Role;
  labels: readonly string[];
}

/**
 * A line's description starts with its label, and the longest label wins. The Portuguese labels were seen in real
 * statements, and the English ones are the release report's values. Some Spanish ones are only reported or inferred.
 * A short label, such as `Reserva`, also stands for the ones of its kind that no file has shown yet.
 */
export const LABEL_TABLE: readonly LabelGroup[] = [
  {
    account: CLEARED,
    role: 'release',
    labels: [
      'Liberação de dinheiro',
      'Dinheiro recebido',
      'Liberación de dinero',
      'Liquidación de dinero',
      'Dinero recibido',
    ],
  },
  {
    account: CLEARED,
    debitAccount: PURCHASES,
    role: 'release',
    labels: ['Pagamento com código QR Pix', 'Pago', 'payment'],
  },
  {
    account: CLEARED,
    role: 'hold',
    labels: [
      'Dinheiro retido',
      'Reembolso Reclamações e devoluções',
      'Dinero retenido',
      'Devolución de dinero Reclamos y devoluciones',
      'reserve_for_dispute',
    ],
  },
  {
    account: CLEARED,
    role: 'reversal',
    labels: [
      'Liberação de dinheiro cancelada',
      'Pagamento com código QR Pix cancelado',
      'Dinheiro recebido cancelado',
      'Cancelamento de Pix recebido',
      'Liberación de dinero cancelada',
      'Liquidación de dinero cancelada',
      'shipping_cancel',
    ],
  },
  {
    account: CLEARED,
    labels: [
      'Débito por dívida Reclamações',
      'Débito por dívida Devoluções e reclamações',
      'Débito por dívida Contestação',
      'Débito por dívida/dinheiro retido',
      'Débito por troca de produto',
      'Reembolso',
      'Entrada de dinheiro',
      'Transferência de saldo',
      'Cancelamento do reembolso do frete',
      'Cancelamento da liberação de dinheiro',
      'Débito por deuda Devoluciones y reclamos',
      'Débito por deuda Reclamos',
      'Débito de dinero por mediación',
      'Devolución',
      'Contracargo',
      'Reclamo',
      'Mediación',
      'Envío',
      'refund',
      'chargeback',
      'dispute',
      'mediation',
      'shipping',
      'restriction',
      'reserve_for_refund',
      'reserve_for_cbk',
      'reserve_for_chargeback',
      'reserve_for_time_period',
    ],
  },
  {
    account: RETURN_FREIGHT,
    role: 'freight',
    labels: ['Débito por dívida Envio do Mercado Livre', 'shipping_return', 'reserve_for_bpp_shipping'],
  },
  {
    account: 'liabilities:loans',
    role: 'loan',
    labels: [
      'Aprovação do Dinheiro Express',
      'Aprovação do Crédito',
      'Pagamento do crédito',
      'Pagamento de parcela Empréstimos',
      'Reembolso Empréstimos',
      'Débito por dívida Empréstimos',
      'Débito por deuda Créditos',
      'credit_payment',
    ],
  },
  {
    account: TAX,
    labels: ['Débito por dívida Diferença da aliquota', 'Impuesto', 'Retención', 'Percepción', 'tax'],
  },
  {
    account: 'expenses:platform',
    labels: [
      'Débito por dívida Faturas vencidas',
      'Pagamento de tarifas',
      'Pagamentos pendentes do Ultrapasse',
      'Débito por deuda Facturas vencidas',
      'fee_release',
      'reserve_for_debt_payment',
    ],
  },
  {
    account: PURCHASES,
    labels: [
      'Pagamento de conta',
      'Pagamento com QR Pix',
      'Pagamento com código QR Pix - Cancelado',
      'Pagamento Cartão de crédito',
      'Pagamento de assinatura',
      'Pagamento cancelado',
      'Compra',
      'Reembolso de pagamento',
      'Reembolso Compra de',
      'Pago de servicio',
    ],
  },
  { account: UNKNOWN, debitAccount: PURCHASES, labels: ['Pagamento'] },
  {
    account: TRANSFERS,
    labels: [
      'Pix enviado',
      'Pix recebido',
      'Transferência Pix enviada',
      'Transferência Pix recebida',
      'Transferência enviada',
      'Transferência recebida',
      'Reembolso de Pix enviado',
      'Transferencia recibida',
      'Ingreso de dinero',
      'Saída de dinheiro',
      'Salida de dinero',
      'Retiro',
      'Extracción',
      'Saque',
      'payout',
      'payouts',
      'withdrawal',
    ],
  },
  {
    account: RESERVED,
    labels: [
      'Dinheiro reservado',
      'Dinheiro retirado',
      'Monto apartado',
      'Monto retirado',
      'Dinero reservado',
      'Dinero retirado',
      'Reserva',
      'Consumos pendientes de confirmación',
      'Liberação de fundo',
      'Aplicação',
      'Resgate',
      'Compra de Meli Dólar',
      'Venda de Meli Dólar',
      'reserve_for',
    ],
  },
  {
    account: 'income:yield',
    labels: [
      'Rendimentos',
      'Rendimento',
      'Rendimientos',
      'Rendimiento',
      'Ganancia',
      'Rentabilidad',
      'asset_management',
    ],
  },
  {
    account: COMPENSATION,
    labels: [
      'Bônus por envio',
      'Dinheiro recebido Pagamento pelo Programa de Proteção',
      'Dinheiro recebido Entrada de dinheiro',
      'Dinheiro recebido Reembolso de Compra Garantida',
      'Propina',
      'cashback',
    ],
  },
];
