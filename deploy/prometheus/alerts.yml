groups:
  - name: sostav
    rules:
      - alert: SostavNoGateway
        expr: absent(sostav_ready{service="gateway"} == 1)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No gateway is ready.
          action: Read the gateway's log; it is not ready until Redis answers, and stops if Redis is unsuitable.

      - alert: SostavNoConverter
        expr: absent(sostav_ready{service="converter"} == 1)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No converter is ready.
          action: Start one; calls wait until SOSTAV_BATCH_TIMEOUT, and jobs are kept.

      - alert: SostavNoEvaluator
        expr: absent(sostav_ready{service="evaluator"} == 1)
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: No evaluator is ready.
          action: Start it; parsing goes on, but the alerts on Redis, backlog and quality are blind.

      - alert: SostavParserDown
        expr: max by (parser) (sostav_parser_up) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No replica of a parser answers.
          action: Read its workers' logs, and check their memory limit and SOSTAV_PARSERS.

      - alert: SostavRedisDown
        expr: max(sostav_redis_up) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Redis does not answer.
          action: Start it on its append-only file; accepted work then goes on by itself.

      - alert: SostavRedisNearlyFull
        expr: max(sostav_redis_memory_bytes{kind="used"}) / max(sostav_redis_memory_bytes{kind="limit"} > 0) > 0.6
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Redis is 60% full; jobs are refused at 70%.
          action: Raise maxmemory, or lower SOSTAV_RESULT_TTL.

      - alert: SostavErrors
        expr: sum(rate(sostav_requests_total{service="gateway",code=~"INTERNAL|UNAVAILABLE|DEADLINE_EXCEEDED"}[5m])) / sum(rate(sostav_requests_total{service="gateway"}[5m])) > 0.02
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Over 2% of calls fail.
          action: See the codes on the dashboard, and follow a failed call's request id through the logs.

      - alert: SostavOverloaded
        expr: sum(rate(sostav_requests_total{service="gateway",code="RESOURCE_EXHAUSTED"}[5m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Calls are being refused.
          action: Add replicas of the stage whose latency has grown, or raise the limit that the refusals name.

      - alert: SostavBacklog
        expr: max(sostav_queue_age_seconds{queue="convert"}) > 30
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: A batch has waited 30 s for a converter.
          action: Add converters, or find out why they restart.

      - alert: SostavJobsPostponed
        expr: sum(rate(sostav_jobs_total{outcome="postponed"}[5m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Jobs are put off again and again.
          action: Bring back their parser, or finish the upgrade; the jobs are kept meanwhile.

      - alert: SostavBatchSetAside
        expr: sum(increase(sostav_set_aside_batches_total[30m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A batch killed its converter or its parser's worker three times.
          action: Check the memory limits; the gateway's log names the parser, and a converter's batch is in the Redis list sostav:set-aside.

      - alert: SostavQualityDropped
        expr: max by (parser) (sostav_quality{metric=~"f1|las"}) < 0.95 * max by (parser) (max_over_time(sostav_quality{metric=~"f1|las"}[1d]))
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: A parser scores 5% below its best of the last day.
          action: Compare the old and the new model or release with sostav regress, and roll back if it is worse.
