"""The converter: a Celery worker that applies the grammar to batches of parse results."""
