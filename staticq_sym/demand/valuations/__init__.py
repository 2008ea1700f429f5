"""Turn a sample or a distribution of valuations into a demand."""
