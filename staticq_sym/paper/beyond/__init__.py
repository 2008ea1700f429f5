"""Results that are not in the text that we check. We claim priority for none of them."""
