# What every service has. Its own folder gives it a name, an image and what differs.
resources: [service.yaml]
