// A right solution with fixed arrays, written so that test_grading.py can break it a line at a time.
#include <algorithm>
#include <array>
#include <cctype>
#include <cstdio>
#include <utility>

typedef int Stock;
typedef int Position;
typedef int Count;
static std::array<std::pair<Position, char>, 400000> items;
static std::array<Stock, 26> stock;
static std::array<char, 1000000> wanted;

template <class Test> bool any(Test test) { return std::any_of(stock.begin(), stock.end(), test); }

int main() {
    int K, C, T, N, number;
    char letter;
    if (scanf("%d %d %d %d", &K, &C, &T, &N) != 4) return 1;
    for (int i = 0; i < T && scanf(" %c %d", &letter, &number) == 2; i++) stock.at(letter - 'A') = number;
    const int total = 2 * N;
    for (int i = 0; i < total && scanf("%d %c", &number, &letter) == 2; i++) {
        items.at(i) = {number, letter};
        if (letter <= 'Z') wanted.at(number) = letter;
    }
    std::sort(items.begin(), items.begin() + total);

    Count operations = total;
    int missing = 0, from = 0, extra = 0;
    bool wasShort = false;
    for (int i = 0; i < total; i++) {
        const int at = items.at(i).first, c = items.at(i).second;
        if (c >= 'a' && wanted.at(at) == c - 32) operations -= 2;
        const bool before = wasShort;
        if (std::isupper(c)) missing += --stock.at(c - 'A') < 0;
        else missing -= stock.at(c - 'a')++ < 0;
        const bool after = missing > 0;
        wasShort = after;
        if (!before && after) from = at;
        if (before && !after) extra += at - from;
    }
    const int cost = K * operations + C * (1000000 + 2 * extra);
    printf("%d\n", cost);
}
