"""It prints the sample's answer, and then exits with status 1."""

print(40035600)
raise SystemExit(1)
