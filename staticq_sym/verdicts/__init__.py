"""What a claim and a verdict are, and how a printed number is judged. No queueing is here."""
