"""A right whole program in plain Python."""

import sys

words = sys.stdin.read().split()
K, C, T, N = map(int, words[:4])
stock = {words[4 + 2 * i]: int(words[5 + 2 * i]) for i in range(T)}
road = sorted((int(words[i]), words[i + 1]) for i in range(4 + 2 * T, len(words), 2))
operations, metres, owed, last, last_letter = 2 * N, 1_000_000, 0, 0, ""
for at, letter in road:
    if owed:
        metres += 2 * (at - last)
    if letter in stock:
        stock[letter] -= 1
        owed += stock[letter] < 0
    else:
        sign = letter.upper()
        owed -= stock[sign] < 0
        stock[sign] += 1
        if at == last and sign == last_letter:
            operations -= 2
    last, last_letter = at, letter
print(K * operations + C * metres)
