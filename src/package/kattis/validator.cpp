// Exits 42 for the grader text that `vial validate` accepts, and 43 for anything else.
// Usage: validator [--subtask N] < FILE
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

static int line = 1;

static void require(bool holds, const char *what) {
    if (holds) return;
    std::fprintf(stderr, "line %d: expected %s\n", line, what);
    std::exit(43);
}

static void separator(int found, char wanted) {
    require(found == wanted, wanted == ' ' ? "one space" : "a line feed");
    line += wanted == '\n';
}

static int number(int least, int most, const char *what, char after) {
    int value = 0, digits = 0, c = std::getchar();
    for (; '0' <= c && c <= '9'; c = std::getchar(), digits++) {
        require(digits == 0 || value > 0, "no leading zero");
        value = 10 * value + (c - '0');
        require(value <= most, what);
    }
    require(digits > 0 && value >= least, what);
    separator(c, after);
    return value;
}

int main(int argc, char **argv) {
    const bool flagged = argc == 3 && std::string(argv[1]) == "--subtask";
    const int subtask = flagged ? std::atoi(argv[2]) : 5;
    if ((argc != 1 && !flagged) || subtask < 1 || subtask > 5) {
        std::fprintf(stderr, "usage: validator [--subtask 1..5] < FILE\n");
        return 1;
    }

    number(1, 1000, "K from 1 to 1000", ' ');
    number(1, 500, "C from 1 to 500", ' ');
    const int T = number(1, 26, "T from 1 to 26", ' ');
    const int N = number(1, 200000, "N from 1 to 200000", '\n');

    bool declared[26] = {}, plenty = true, few = true;
    for (int i = 0; i < T; i++) {
        const int type = std::getchar() - 'A';
        require(0 <= type && type < 26 && !declared[type], "a new type from A to Z");
        declared[type] = true;
        separator(std::getchar(), ' ');
        const int spares = number(0, 200000, "a count of spares", '\n');
        plenty = plenty && spares == N;
        few = few && spares <= 100;
    }
    require(few || plenty, "at most 100 spares of each type, or N of every type");

    std::vector<bool> taken(2 * 1000000);
    int balance[26] = {}, previous = 0;
    bool sorted = true;
    for (int i = 0; i < 2 * N; i++) {
        const int position = number(1, 999999, "a position from 1 to 999999", ' ');
        const int letter = std::getchar();
        const int standing = letter >= 'a' ? 1 : 0;
        const int type = letter - (standing ? 'a' : 'A');
        require(0 <= type && type < 26 && declared[type], "the letter of a declared type");
        require(!taken[2 * position + standing], "no two standing, or two wanted, signs at one position");
        separator(std::getchar(), '\n');
        taken[2 * position + standing] = true;
        balance[type] += standing ? 1 : -1;
        sorted = sorted && previous <= position;
        previous = position;
    }
    require(std::getchar() == EOF, "the end of the file");
    for (int left : balance) require(left == 0, "as many standing as wanted signs of each type");

    const bool fits[] = {plenty, T == 1 && declared[0], N <= 1000, sorted, true};
    require(fits[subtask - 1], "the subtask's condition to hold");
    return 42;
}
