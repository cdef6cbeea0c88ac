// Subtask 1 alone: with N spares of every type, the truck never turns back.
#include <set>
#include <string>
#include <utility>
#include <vector>

int vial(int K, int C, std::string &, std::vector<int> &, std::vector<int> &pos, std::string &queHay) {
    std::set<std::pair<int, int>> work;
    for (size_t i = 0; i < pos.size(); i++) {
        const std::pair<int, int> sign(pos[i], queHay[i] % 32);
        if (work.erase(sign) == 0) work.insert(sign);
    }
    return K * static_cast<int>(work.size()) + C * 1000000;
}
