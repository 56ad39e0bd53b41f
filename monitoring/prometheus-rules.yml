# Alerts for Recibo's standalone service. List this file under `rule_files` in prometheus.yml.
#
# increase() cannot see what a counter held at its first scrape. So each rule about a counter takes the whole value of
# a series that is less than 15 minutes old, and the increase of any other.
#
# One problem makes one alert, so a rule about a cause is silent while the rule about its outcome fires.
groups:
  - name: recibo
    rules:
      - alert: ReciboStuckOrder
        expr: max(recibo_attention{kind="stuck_order"}) > 0
        labels: { severity: critical }
        annotations:
          summary: A paid order has not reached a handler. GET attention names it, and says why.

      - alert: ReciboNotReceiving
        expr: max(recibo_attention{kind="not_receiving"}) > 0
        labels: { severity: critical }
        annotations:
          summary: Mercado Pago's notifications are refused, or cannot be stored. See GET attention.

      - alert: ReciboUnclaimedMoney
        expr: max(recibo_attention{kind="unclaimed_money"}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A seller holds money that no order accounts for. See GET attention.

      - alert: ReciboRefundHeldUp
        expr: max(recibo_attention{kind=~"failed_refund|unsure_refund|stuck_refund"}) > 0
        labels: { severity: critical }
        annotations:
          summary: A requested refund has failed, is unsure or is delayed. See GET attention.

      - alert: ReciboUncheckedSales
        expr: max(recibo_attention{kind="unchecked_sales"}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A statement's sales could not be checked. See GET attention.

      - alert: ReciboDown
        expr: absent(recibo_database_up)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No Recibo process is running, or Prometheus has a wrong token.

      # The only rule that depends on the name of the scrape job.
      - alert: ReciboProcessDown
        expr: up{job="recibo"} == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: A Recibo process cannot be scraped.

      - alert: ReciboDatabaseUnavailable
        expr: min(recibo_database_up) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: Recibo cannot reach PostgreSQL, so notifications get 503.

      - alert: ReciboNotificationsNotStored
        expr: |
          sum(
            (recibo_unacknowledged_total unless last_over_time(recibo_unacknowledged_total[1d] offset 15m))
            or increase(recibo_unacknowledged_total[15m])
          ) > 5
          unless max(recibo_attention{kind="not_receiving"}) > 0
        labels: { severity: critical }
        annotations:
          summary: Authentic notifications could not be stored. Read Recibo's log.

      - alert: ReciboNotificationsRefused
        expr: |
          sum by (reason) (
            (recibo_refusals_total unless last_over_time(recibo_refusals_total[1d] offset 15m))
            or increase(recibo_refusals_total[15m])
          ) > 5
          unless on () max(recibo_attention{kind="not_receiving"}) > 0
        labels: { severity: warning }
        annotations:
          summary: Notifications are refused. See GET notifications?status=rejected.

      - alert: ReciboAccessTokenRefused
        expr: max by (app) (recibo_access_token_refused) > 0
        labels: { severity: critical }
        annotations:
          summary: Mercado Pago does not accept the configured access token. Run recibo doctor.

      - alert: ReciboCallsUnauthorized
        expr: |
          sum(
            (
              recibo_api_call_seconds_count{outcome="401"}
              unless last_over_time(recibo_api_call_seconds_count{outcome="401"}[1d] offset 15m)
            )
            or increase(recibo_api_call_seconds_count{outcome="401"}[15m])
          ) > 5
        labels: { severity: critical }
        annotations:
          summary: Mercado Pago responds with 401. Replace the token.

      - alert: ReciboWrongTokens
        expr: |
          sum(
            (recibo_wrong_tokens_total unless last_over_time(recibo_wrong_tokens_total[1d] offset 15m))
            or increase(recibo_wrong_tokens_total[15m])
          ) > 20
        labels: { severity: warning }
        annotations:
          summary: The admin API receives wrong tokens. Recibo's log has the address.

      - alert: ReciboDeadJobs
        expr: max(recibo_dead_work) > 0 unless max(recibo_attention{kind="stuck_order"}) > 0
        labels: { severity: critical }
        annotations:
          summary: A sync or a delivery is dead. Read its reason in the dashboard.

      - alert: ReciboBacklogOld
        expr: max(recibo_backlog_age_seconds) > 900 unless max(recibo_attention{kind="stuck_order"}) > 0
        labels: { severity: warning }
        annotations:
          summary: No worker is running, or a job keeps failing. See GET work?state=pending.

      # The delay gives a new seller's first sweep time to finish.
      - alert: ReciboSweepsStalled
        expr: |
          time() - min(recibo_sweep_last_success_timestamp_seconds{app!=""}) > 3600
          unless max(recibo_sweep_interval_seconds) == 0
          unless time() - min(recibo_sweep_last_success_timestamp_seconds{app!=""}) < 2 * max(recibo_sweep_interval_seconds)
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Sweeps do not finish, so a lost notification would go unnoticed. See GET sweeps.

      - alert: ReciboSuspense
        expr: max(recibo_suspense{mode="live"}) > 0
        labels: { severity: warning }
        annotations:
          summary: A payment's charges do not explain its net amount. See the account suspense.
