global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: sostav
    dns_sd_configs:  # each name resolves to all its replicas, or to none if its parser is not deployed
      - names: [gateway, converter, evaluator, parser-refined, parser-natasha, parser-accurate, parser-stanza, parser-spacy]
        type: A
        port: 9464
        refresh_interval: 10s
