# Run by .ci/prometheus. Each case lists all the alerts that fire, so an extra one fails it too.
rule_files: [../../monitoring/prometheus-rules.yml]
evaluation_interval: 1m

tests:
  - name: a healthy service fires nothing
    interval: 1m
    input_series:
      - { series: 'up{job="recibo"}', values: '1x60' }
      - { series: 'recibo_database_up', values: '1x60' }
      - { series: 'recibo_unacknowledged_total', values: '0x60' }
      - { series: 'recibo_refusals_total{reason="no_signature"}', values: '0x30 2x30' }
      - { series: 'recibo_access_token_refused{app="default"}', values: '0x60' }
      - { series: 'recibo_api_call_seconds_count{outcome="401"}', values: '0x60' }
      - { series: 'recibo_api_call_seconds_count{outcome="ok"}', values: '0+50x60' }
      - { series: 'recibo_wrong_tokens_total', values: '0x30 3x30' }
      - { series: 'recibo_dead_work', values: '0x60' }
      - { series: 'recibo_backlog_age_seconds', values: '30x60' }
      - { series: 'recibo_suspense{mode="test",currency="BRL"}', values: '5x60' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 5m, exp_samples: [] }
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 40m, exp_samples: [] }

  - name: Recibo is stopped
    interval: 1m
    input_series:
      - { series: 'up{job="recibo"}', values: '1x5 0x10' }
      - { series: 'recibo_database_up', values: '1x5 stale' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 7m, exp_samples: [] }
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 9m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboDown",alertstate="firing",severity="critical"}'
            value: 1
          - labels: 'ALERTS{alertname="ReciboProcessDown",alertstate="firing",severity="warning",job="recibo"}'
            value: 1

  - name: one of two processes is stopped
    interval: 1m
    input_series:
      - { series: 'up{job="recibo",instance="a"}', values: '0x10' }
      - { series: 'up{job="recibo",instance="b"}', values: '1x10' }
      - { series: 'recibo_database_up', values: '1x200' }
    promql_expr_test:
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 5m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboProcessDown",alertstate="firing",severity="warning",job="recibo",instance="a"}'
            value: 1

  - name: the database is unavailable
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x5 0x10' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 7m, exp_samples: [] }
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 9m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboDatabaseUnavailable",alertstate="firing",severity="critical"}'
            value: 1

  - name: the first 20 refusals, on a counter that starts at zero
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_refusals_total{reason="no_secret_matches"}', values: '0x30 20x30' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 30m, exp_samples: [] }
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 32m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboNotificationsRefused",alertstate="firing",severity="warning",reason="no_secret_matches"}'
            value: 1
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 50m, exp_samples: [] }

  - name: the first 20 refusals, on a counter that did not exist before
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_refusals_total{reason="no_secret_matches"}', values: '_x5 20x50' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 4m, exp_samples: [] }
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 6m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboNotificationsRefused",alertstate="firing",severity="warning",reason="no_secret_matches"}'
            value: 1
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 25m, exp_samples: [] }

  - name: old refusals do not fire again after a gap in the scrapes
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_refusals_total{reason="wrong_key"}', values: '20x20 _x30 20x20' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 55m, exp_samples: [] }

  - name: a mistyped access token
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_access_token_refused{app="default"}', values: '1x10' }
    promql_expr_test:
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 1m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboAccessTokenRefused",alertstate="firing",severity="critical",app="default"}'
            value: 1

  - name: a token is revoked
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_api_call_seconds_count{outcome="401"}', values: '0x30 1+1x20' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 33m, exp_samples: [] }
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 40m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboCallsUnauthorized",alertstate="firing",severity="critical"}'
            value: 1

  - name: notifications are not stored
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_unacknowledged_total', values: '0x30 10x10' }
    promql_expr_test:
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 32m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboNotificationsNotStored",alertstate="firing",severity="critical"}'
            value: 1

  - name: 200 wrong tokens
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_wrong_tokens_total', values: '0x30 200x10' }
    promql_expr_test:
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 32m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboWrongTokens",alertstate="firing",severity="warning"}'
            value: 1

  - name: a dead job, an old backlog and money in suspense
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_dead_work', values: '1x5' }
      - { series: 'recibo_backlog_age_seconds', values: '901x5' }
      - { series: 'recibo_suspense{mode="live",currency="BRL"}', values: '0.01x5' }
    promql_expr_test:
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 1m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboDeadJobs",alertstate="firing",severity="critical"}'
            value: 1
          - labels: 'ALERTS{alertname="ReciboBacklogOld",alertstate="firing",severity="warning"}'
            value: 1
          - labels: 'ALERTS{alertname="ReciboSuspense",alertstate="firing",severity="warning"}'
            value: 1

  - name: sweeps stop
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_sweep_interval_seconds', values: '300x200' }
      - { series: 'recibo_sweep_last_success_timestamp_seconds{app="default"}', values: '0+60x90 5400x110' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 160m, exp_samples: [] }
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 170m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboSweepsStalled",alertstate="firing",severity="warning"}'
            value: 1

  - name: sweeps are off
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_sweep_interval_seconds', values: '0x200' }
      - { series: 'recibo_sweep_last_success_timestamp_seconds{app="default"}', values: '0x200' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 170m, exp_samples: [] }

  - name: sweeps are daily
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_sweep_interval_seconds', values: '86400x200' }
      - { series: 'recibo_sweep_last_success_timestamp_seconds{app="default"}', values: '60x200' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 170m, exp_samples: [] }

  - name: a marketplace has no seller to sweep
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x200' }
      - { series: 'recibo_sweep_interval_seconds', values: '300x200' }
      - { series: 'recibo_sweep_last_success_timestamp_seconds', values: '0x200' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 170m, exp_samples: [] }

  - name: each outcome fires alone, without the rules about its causes
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x60' }
      - { series: 'recibo_attention{kind="stuck_order"}', values: '0x5 3x20' }
      - { series: 'recibo_dead_work', values: '0x5 1x20' }
      - { series: 'recibo_backlog_age_seconds', values: '0x5 1000x20' }
      - { series: 'recibo_attention{kind="not_receiving"}', values: '0x5 30x20' }
      - { series: 'recibo_refusals_total{reason="no_secret_matches"}', values: '0x5 30x20' }
      - { series: 'recibo_unacknowledged_total', values: '0x5 150x20' }
      - { series: 'recibo_attention{kind="unclaimed_money"}', values: '0x5 1x20' }
      - { series: 'recibo_attention{kind="unchecked_sales"}', values: '0x5 1x20' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 4m, exp_samples: [] }
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 12m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboStuckOrder",alertstate="firing",severity="critical"}'
            value: 1
          - labels: 'ALERTS{alertname="ReciboNotReceiving",alertstate="firing",severity="critical"}'
            value: 1
          - labels: 'ALERTS{alertname="ReciboUnclaimedMoney",alertstate="firing",severity="warning"}'
            value: 1
          - labels: 'ALERTS{alertname="ReciboUncheckedSales",alertstate="firing",severity="warning"}'
            value: 1

  - name: a refund fails
    interval: 1m
    input_series:
      - { series: 'recibo_database_up', values: '1x20' }
      - { series: 'recibo_attention{kind="failed_refund"}', values: '0x5 1x10' }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 4m, exp_samples: [] }
      - expr: 'ALERTS{alertstate="firing"}'
        eval_time: 8m
        exp_samples:
          - labels: 'ALERTS{alertname="ReciboRefundHeldUp",alertstate="firing",severity="critical"}'
            value: 1
