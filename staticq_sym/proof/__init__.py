"""Steps, certificates, claims and verdicts. Nothing here knows about queues."""
