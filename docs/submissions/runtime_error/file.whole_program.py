"""It makes a file of 64 MiB and one byte."""

with open("scratch", "wb") as file:
    file.truncate((64 << 20) + 1)
