"""Search, in floating point, for certificates of the least share that a static policy keeps.

`least_share.check` explains the certificates and their symbols, and checks them. Nothing here
is trusted: a mistake can only give a certificate that is rejected.
"""
