// Right, but it tries every order of the operations. O(N!).
#include <algorithm>
#include <cstdlib>
#include <string>
#include <vector>

int vial(int K, int C, std::string &tipo, std::vector<int> &cuantos, std::vector<int> &pos, std::string &queHay) {
    std::vector<size_t> jobs;
    for (size_t i = 0; i < pos.size(); i++) {
        bool inPlace = false;
        for (size_t j = 0; j < pos.size(); j++) inPlace |= pos[i] == pos[j] && (queHay[i] ^ queHay[j]) == 32;
        if (!inPlace) jobs.push_back(i);
    }
    long long shortest = 3000000;
    do {
        std::vector<int> load(32);
        for (size_t t = 0; t < tipo.size(); t++) load[tipo[t] % 32] = cuantos[t];
        long long metres = 0;
        int at = 0;
        bool possible = true;
        for (size_t job : jobs) {
            possible &= (load[queHay[job] % 32] += queHay[job] >= 'a' ? 1 : -1) >= 0;
            metres += std::abs(pos[job] - at);
            at = pos[job];
        }
        if (possible) shortest = std::min(shortest, metres + 1000000 - at);
    } while (std::next_permutation(jobs.begin(), jobs.end()));
    return K * static_cast<int>(jobs.size()) + C * static_cast<int>(shortest);
}
