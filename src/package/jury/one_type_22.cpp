// Subtask 2 alone: it keeps one stock, whatever the letters.
#include <string>
#include <vector>

int vial(int K, int C, std::string &, std::vector<int> &cuantos, std::vector<int> &pos, std::string &queHay) {
    std::vector<int> gain(1000000);
    for (size_t i = 0; i < pos.size(); i++) gain[pos[i]] += queHay[i] >= 'a' ? 1 : -1;
    int cost = 0, stock = cuantos[0];
    for (int change : gain) {
        stock += change;
        cost += (change != 0 ? K : 0) + (stock < 0 ? 3 * C : C);
    }
    return cost;
}
