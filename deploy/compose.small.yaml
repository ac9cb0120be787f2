# The small variant: the services of compose.yaml without Stanza and spaCy. See docs/deployment.md.
name: sostav

x-parsers: &parsers
  SOSTAV_PARSERS: refined=parser-refined:50051 natasha=parser-natasha:50051

services:
  gateway: {extends: {file: compose.yaml, service: gateway}, environment: *parsers}
  evaluator: {extends: {file: compose.yaml, service: evaluator}, environment: *parsers}
  converter: {extends: {file: compose.yaml, service: converter}}
  parser-refined: {extends: {file: compose.yaml, service: parser-refined}}
  parser-natasha: {extends: {file: compose.yaml, service: parser-natasha}}
  redis: {extends: {file: compose.yaml, service: redis}}
  prometheus: {extends: {file: compose.yaml, service: prometheus}}
  grafana: {extends: {file: compose.yaml, service: grafana}}

networks:
  inside: {internal: true}
  outside: {}

volumes:
  redis: {}
  prometheus: {}
  grafana: {}
