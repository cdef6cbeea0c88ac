// Subtasks 1 and 3: right, but it counts the stock afresh at every item. O(N^2).
#include <algorithm>
#include <string>
#include <vector>

int vial(int K, int C, std::string &tipo, std::vector<int> &cuantos, std::vector<int> &pos, std::string &queHay) {
    int cost = 1000000 * C;
    for (size_t here = 0; here < pos.size(); here++) {
        int stock[32] = {}, next = 1000000;
        bool inPlace = false, first = true;
        for (size_t t = 0; t < tipo.size(); t++) stock[tipo[t] % 32] = cuantos[t];
        for (size_t i = 0; i < pos.size(); i++) {
            if (pos[i] > pos[here]) next = std::min(next, pos[i]);
            else stock[queHay[i] % 32] += queHay[i] >= 'a' ? 1 : -1;
            if (pos[i] != pos[here] || i == here) continue;
            inPlace = queHay[i] % 32 == queHay[here] % 32;
            first = here < i;
        }
        if (!inPlace) cost += K;
        if (first && *std::min_element(stock, stock + 32) < 0) cost += 2 * C * (next - pos[here]);
    }
    return cost;
}
