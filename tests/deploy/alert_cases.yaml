# For each alert: series with a sample a minute, in promtool's notation, on which it is quiet and on which it fires.
SostavNoGateway:
  'sostav_ready{service="gateway"}': {quiet: 1x60, firing: "0x60"}
SostavNoConverter:
  'sostav_ready{service="converter"}': {quiet: 1x60, firing: "0x60"}
SostavNoEvaluator:
  'sostav_ready{service="evaluator"}': {quiet: 1x60, firing: "0x60"}
SostavParserDown:
  'sostav_parser_up{parser="refined"}': {quiet: 1x60, firing: "0x60"}
SostavRedisDown:
  'sostav_redis_up': {quiet: 1x60, firing: "0x60"}
SostavRedisNearlyFull:
  'sostav_redis_memory_bytes{kind="used"}': {quiet: 50x60, firing: 65x60}
  'sostav_redis_memory_bytes{kind="limit"}': {quiet: 100x60, firing: 100x60}
SostavErrors:
  'sostav_requests_total{service="gateway",code="INTERNAL"}': {quiet: 0+1x60, firing: 0+10x60}
  'sostav_requests_total{service="gateway",code="OK"}': {quiet: 0+100x60, firing: 0+100x60}
SostavOverloaded:
  'sostav_requests_total{service="gateway",code="RESOURCE_EXHAUSTED"}': {quiet: "0x60", firing: 0+60x60}
SostavBacklog:
  'sostav_queue_age_seconds{queue="convert"}': {quiet: 2x60, firing: 45x60}
SostavJobsPostponed:
  'sostav_jobs_total{outcome="postponed"}': {quiet: 3x60, firing: 0+5x60}
SostavBatchSetAside:
  'sostav_set_aside_batches_total': {quiet: "0x60", firing: 0x40 1x19}
SostavQualityDropped:
  'sostav_quality{parser="refined",metric="f1"}': {quiet: 0.9x30 0.89x29, firing: 0.9x30 0.7x29}
