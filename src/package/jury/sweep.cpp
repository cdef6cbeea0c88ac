// Every metre on which some type is short is driven three times. O(N log N).
#include <algorithm>
#include <cctype>
#include <string>
#include <utility>
#include <vector>

int vial(int K, int C, std::string &tipo, std::vector<int> &cuantos, std::vector<int> &pos, std::string &queHay) {
    int stock[26] = {};
    for (size_t i = 0; i < tipo.size(); i++) stock[tipo[i] - 'A'] = cuantos[i];
    std::vector<std::pair<int, char>> road;
    for (size_t i = 0; i < pos.size(); i++) road.emplace_back(pos[i], queHay[i]);
    std::sort(road.begin(), road.end());

    int operations = road.size(), metres = 1000000, owed = 0;
    for (size_t i = 0; i + 1 < road.size(); i++) {
        const char letter = road[i].second;
        if (std::isupper(letter)) owed += --stock[letter - 'A'] < 0;
        else owed -= stock[letter - 'a']++ < 0;
        const int gap = road[i + 1].first - road[i].first;
        if (owed > 0) metres += 2 * gap;
        if (gap == 0 && (letter ^ road[i + 1].second) == 32) operations -= 2;
    }
    return K * operations + C * metres;
}
