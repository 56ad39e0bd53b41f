import { HOME } from '../api/client.js';

export function Brand() {
  return (
    <span class="brand">
      <img src={new URL('dashboard.svg', HOME).href} alt="" width={28} height={28} />
      Recibo
    </span>
  );
}
