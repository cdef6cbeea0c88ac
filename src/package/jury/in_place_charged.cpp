// Wrong in every subtask: it charges for the signs that already stand where they are wanted.
#include <string>
#include <vector>

int vial(int K, int C, std::string &tipo, std::vector<int> &cuantos, std::vector<int> &pos, std::string &queHay) {
    std::vector<bool> isShort(1000000);
    for (size_t t = 0; t < tipo.size(); t++) {
        std::vector<signed char> gain(1000000);
        for (size_t i = 0; i < pos.size(); i++) {
            if (queHay[i] % 32 == tipo[t] % 32) gain[pos[i]] += queHay[i] >= 'a' ? 1 : -1;
        }
        for (int at = 0, stock = cuantos[t]; at < 1000000; at++) {
            if ((stock += gain[at]) < 0) isShort[at] = true;
        }
    }
    int cost = K * static_cast<int>(pos.size());
    for (bool thrice : isShort) cost += thrice ? 3 * C : C;
    return cost;
}
