# From the repository's root: docker build -f deploy/Dockerfile --target gateway -t sostav/gateway .
# Each service is a target. Models are fetched here, and never at run time.
# hadolint global ignore=DL3008,DL3013

FROM python:3.11-slim AS build
ENV PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PATH=/opt/sostav/bin:$PATH
# The install compiles the grammar, once for all the stages, or else fails. The compiler stays behind here.
ENV SOSTAV_COMPILE=1 SOSTAV_COMPILE_CACHE=/tmp
RUN apt-get update && apt-get install -y --no-install-recommends gcc libc6-dev && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY . .
RUN python -m venv /opt/sostav && pip install --no-cache-dir .

FROM build AS build-accurate
# Only the prepared model is kept. What was downloaded to make it stays behind in this stage.
ENV SOSTAV_CACHE=/opt/sostav/cache HF_HOME=/tmp/downloads
RUN pip install --no-cache-dir ".[accurate]" && sostav models download accurate && chmod -R a+rX /opt/sostav/cache

FROM build AS build-spacy
RUN pip install --no-cache-dir ".[spacy]" && sostav models download spacy

FROM build AS build-stanza
# PyPI's PyTorch brings gigabytes of CUDA. PyTorch's install page gives the index of its CPU builds.
ARG TORCH_INDEX_URL
ENV STANZA_RESOURCES_DIR=/opt/sostav/stanza
RUN pip install --no-cache-dir --index-url "${TORCH_INDEX_URL:?set it to the index of CPU builds of PyTorch}" torch \
    && pip install --no-cache-dir ".[stanza]" && sostav models download stanza && chmod -R a+rX /opt/sostav/stanza

FROM python:3.11-slim AS runtime
RUN useradd --uid 10001 --no-create-home --home-dir /tmp sostav
ENV PATH=/opt/sostav/bin:$PATH SOSTAV_HOST=0.0.0.0 SOSTAV_PORT=50051 SOSTAV_METRICS_PORT=9464
USER 10001
EXPOSE 50051 9464
HEALTHCHECK --interval=10s --start-period=120s CMD ["python", "-c", "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:9464/ready')"]
ENTRYPOINT ["sostav", "serve"]

FROM runtime AS plain
COPY --from=build /opt/sostav /opt/sostav

FROM plain AS gateway
CMD ["gateway"]

FROM plain AS converter
CMD ["converter"]

FROM plain AS evaluator
CMD ["evaluator"]

FROM plain AS parser-refined
CMD ["parser", "refined"]

FROM plain AS parser-natasha
CMD ["parser", "natasha"]

FROM runtime AS parser-accurate
ENV SOSTAV_CACHE=/opt/sostav/cache SOSTAV_ACCURATE_THREADS=1
COPY --from=build-accurate /opt/sostav /opt/sostav
CMD ["parser", "accurate"]

FROM runtime AS parser-spacy
COPY --from=build-spacy /opt/sostav /opt/sostav
CMD ["parser", "spacy"]

FROM runtime AS parser-stanza
ENV STANZA_RESOURCES_DIR=/opt/sostav/stanza
COPY --from=build-stanza /opt/sostav /opt/sostav
CMD ["parser", "stanza"]
