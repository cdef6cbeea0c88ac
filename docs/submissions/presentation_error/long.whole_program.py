"""It pads the sample's answer to 1 MiB and one byte, and then exits with status 1 too."""

print("40035600".rjust(1 << 20))
raise SystemExit(1)
