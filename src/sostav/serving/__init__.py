"""What the services share: settings, logs, metrics, the server shell, the queue and the supervisor."""
