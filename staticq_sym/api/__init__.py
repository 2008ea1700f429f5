"""One function for each command: validate the input, ask the layers, return a frozen result."""
