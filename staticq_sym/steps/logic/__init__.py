"""The small logic that checks steps and writes their certificates. No queueing is here."""
