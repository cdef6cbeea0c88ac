// Subtask 4 alone: it takes the items in the order given.
#include <algorithm>
#include <string>
#include <vector>

int vial(int K, int C, std::string &tipo, std::vector<int> &cuantos, std::vector<int> &pos, std::string &queHay) {
    std::vector<int> stock(32);
    for (size_t t = 0; t < tipo.size(); t++) stock[tipo[t] % 32] = cuantos[t];
    long long cost = 1000000LL * C + K;
    for (size_t i = 1; i < pos.size(); i++) {
        stock[queHay[i - 1] % 32] += queHay[i - 1] >= 'a' ? 1 : -1;
        if (*std::min_element(stock.begin(), stock.end()) < 0) cost += 2LL * C * (pos[i] - pos[i - 1]);
        cost += pos[i] == pos[i - 1] && queHay[i] % 32 == queHay[i - 1] % 32 ? -K : K;
    }
    return static_cast<int>(cost);
}
