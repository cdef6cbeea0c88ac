"""It is Python 2."""

print 40035600
